"""A flanged coupling half on a shaft end."""
