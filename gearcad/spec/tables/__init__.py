"""The tables of a spec, a module for each machine element."""
