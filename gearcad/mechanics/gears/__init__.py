"""Involute geometry, tolerances, and the strength of teeth by ISO, AGMA and Lewis."""
