"""ISO 6336 as a rating method."""
