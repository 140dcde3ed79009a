"""The oil level, and the plugs, unions and seals that keep the oil in."""
