"""Exported files, read back by other means."""
