"""The checks on solids, each against a planted fault."""
