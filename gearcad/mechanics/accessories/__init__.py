"""Cone clutches, gear pumps, belts and springs."""
