"""The colour of each category of part, as sRGB from 0 to 1, in every file and picture."""

from gearcad.model.parts import Category

Colour = tuple[float, float, float]

COLOURS: dict[Category, Colour] = {
    "gear": (0.87, 0.68, 0.28),
    "shaft": (0.76, 0.78, 0.81),
    "bearing": (0.42, 0.68, 0.62),
    "key": (0.85, 0.32, 0.25),
    "ring": (0.55, 0.30, 0.55),
    "spacer": (0.62, 0.72, 0.40),
    "casing": (0.36, 0.52, 0.72),
    "cover": (0.55, 0.68, 0.84),
    "seal": (0.22, 0.22, 0.24),
    "gasket": (0.72, 0.36, 0.22),
    "fastener": (0.44, 0.45, 0.48),
    "plug": (0.84, 0.52, 0.24),
    "clutch": (0.76, 0.42, 0.38),
    "pump": (0.44, 0.62, 0.40),
    "coupling": (0.60, 0.54, 0.72),
    "pulley": (0.56, 0.56, 0.62),
    "other": (0.70, 0.66, 0.58),
}
