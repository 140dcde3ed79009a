"""Loads and lives of bearings."""
