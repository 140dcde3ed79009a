"""A gear oil pump with its regulating valve, on the non-drive end of a shaft."""
