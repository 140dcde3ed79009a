"""What may be fitted to a shaft: a folder for each, with its sizing, layout, parts and rating."""
