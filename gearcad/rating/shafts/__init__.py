"""Fatigue, yield, stiffness and whirl of a shaft, with its keys and splines."""
