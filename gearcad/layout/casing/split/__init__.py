"""The split casing: a tub and a lid, parted on the shafts' axes at Z = 0."""
