"""A shaft's diameters, its end, and its keyed hubs."""
