"""A folder for each machine element and each kind of output; here, the product as a whole."""
