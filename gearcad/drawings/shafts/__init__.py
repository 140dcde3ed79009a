"""A shaft's view and its sheet."""
