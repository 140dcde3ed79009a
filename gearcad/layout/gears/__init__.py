"""A gear's teeth and its blank."""
