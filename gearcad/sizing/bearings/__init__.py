"""The choice of bearings from the catalogue."""
