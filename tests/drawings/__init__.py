"""Sheets, read back from their DXFs."""
