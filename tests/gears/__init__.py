"""Tooth geometry, and its ratings by ISO 6336, AGMA and Lewis."""
