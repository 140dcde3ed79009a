"""The bearing bores in the end walls: their bosses, their covers and the covers' screws."""
