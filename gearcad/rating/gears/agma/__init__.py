"""ANSI/AGMA 2101 as a rating method."""
