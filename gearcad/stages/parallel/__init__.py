"""Spur and helical gears on parallel shafts."""
