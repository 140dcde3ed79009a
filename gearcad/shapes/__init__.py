"""Solids as plain data, with their volume and extent. It knows no gearbox."""
