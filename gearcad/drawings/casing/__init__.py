"""The machining sheets of the casing."""
