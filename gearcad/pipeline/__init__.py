"""The order of a build's work, its workers, and moving its files into place."""
