"""The bolts that hold a casing together and down."""
