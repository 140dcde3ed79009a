"""Shapes and teeth as solids."""
