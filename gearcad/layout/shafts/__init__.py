"""A shaft's steps from end to end, its solid, and the parts that go on it."""
