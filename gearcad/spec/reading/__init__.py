"""From the bytes of a TOML, JSON or CSV file to the tables of a spec."""
