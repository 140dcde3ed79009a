"""What the bearings put on the casing, and the bolted joints that carry it."""
