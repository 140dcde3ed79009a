"""The axial casing: a body and a cover parted across the shafts, with a plate if in line."""
