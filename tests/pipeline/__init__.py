"""A whole build: its workers, its interruption, and the files that it must not lose."""
