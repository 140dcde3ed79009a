"""Viscosity, power losses and the heat balance."""
