"""Bending, whirl, notches and fatigue of shafts; keys and splines."""
