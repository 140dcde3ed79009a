"""Reading specs, and the catalogue that they name."""
