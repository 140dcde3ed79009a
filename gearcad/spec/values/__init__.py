"""The kinds of value in a spec: numbers with units, names, and the bounds on them."""
