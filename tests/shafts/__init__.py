"""Statics, strength and stiffness of shafts."""
