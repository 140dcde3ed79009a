"""A material's hardness as a heat treater is told it: in the usual scale, with a band."""

import math

import numpy as np

from gearcad.catalog.materials import Material

SURFACE_HARDENED = ("carburised", "induction_hardened", "nitrided")
# Brinell (carbide ball), Rockwell C and Vickers of steel: ASTM E140 table 1, recalled.
_BRINELL = (286, 327, 371, 421, 481, 512, 543, 577, 615, 654, 688, 739)
_ROCKWELL = (30, 35, 40, 45, 50, 52, 54, 56, 58, 60, 62, 65)
_VICKERS = (302, 345, 392, 446, 513, 544, 577, 613, 653, 697, 746, 832)
# The widths of the catalogue's own bands.
_BAND_HB, _BAND_HRC, _BAND_HV = 40, 4, 250
STRENGTH_PER_BRINELL = 3.4  # MPa of a steel's ultimate strength (Shigley equation 2-21)
_PROCESSES = {
    "carburised": "carburised and hardened",
    "induction_hardened": "induction hardened",
    "nitrided": "quenched, tempered and nitrided",
    "through_hardened": "quenched and tempered",
    "normalised": "normalised",
    "grey_iron": "as cast, stress-relieved",
    "nodular_iron": "as cast, stress-relieved",
}


def flank_hardness(material: Material) -> str:
    """The band that starts at the hardness that is rated. Empty if that is not known."""
    brinell, family = material.hardness, material.family
    if not brinell:
        return ""
    if family == "nitrided" and brinell >= _BRINELL[0]:
        least = 10 * round(float(np.interp(brinell, _BRINELL, _VICKERS)) / 10)
        return f"{least} to {least + _BAND_HV} HV"
    if family in SURFACE_HARDENED and brinell >= _BRINELL[0]:
        least = round(float(np.interp(brinell, _BRINELL, _ROCKWELL)))
        return f"{least} to {least + _BAND_HRC} HRC"
    least = math.ceil(brinell)
    if family == "through_hardened":
        return f"{least} to {least + _BAND_HB} HB"
    return f"at least {least} HB"


def hardness_for(ultimate: float) -> tuple[int, int]:
    """The band in HB at which a steel has at least this tensile strength."""
    least = 10 * math.ceil(ultimate / STRENGTH_PER_BRINELL / 10)
    return least, least + _BAND_HB


def treatment_for(material: Material, base: Material | None) -> str:
    """For a material that states none. Its base's words must not ask for another hardness."""
    process = _PROCESSES.get(material.family, "")
    if base and base.family == material.family:
        if base.hardness == material.hardness:
            return base.treatment
        process = process or base.treatment
    return ", ".join(filter(None, (process, flank_hardness(material))))
