"""Tapped ports through the walls: how one is drilled, those of the sump, and the dipstick."""
