"""Load capacity of external spur and helical gears to ISO 6336. Start at `method`."""
