"""Tooth bending by Lewis, with Barth's velocity factor (Shigley, 10th edition, section 14-1).

A first estimate: it knows no notch, no misalignment and no pitting.
"""

from gearcad.mechanics.arrays import Real
from gearcad.mechanics.gears.agma908 import root_section
from gearcad.mechanics.gears.geometry import GearGeometry

MAX_PITCH_LINE_SPEED = 10.0  # m/s: the customary limit of Barth's factor for cut teeth


def form_factor(gear: GearGeometry) -> Real:
    """Y = t² / (6 l m) of the parabola inscribed in the hobbed tooth, loaded at its tip.

    A helical gear is taken as its virtual spur gear.
    """
    section = root_section(gear)
    return section.thickness**2 / (6 * section.height)


def barth_factor(pitch_line_speed: Real) -> Real:
    """K_v = (6.1 + v) / 6.1 for cut teeth, v in m/s. It multiplies the load, so is at least 1."""
    return (6.1 + pitch_line_speed) / 6.1


def bending_stress(load: Real, face_width: Real, module: Real, form_factor: Real) -> Real:
    """σ in MPa. `load` is the tangential force times K_v, in N; lengths in mm."""
    return load / (face_width * module * form_factor)


def required_face_width(load: Real, module: Real, form_factor: Real, allowable: Real) -> Real:
    """The face width in mm at which `bending_stress` equals `allowable` (MPa)."""
    return bending_stress(load, 1.0, module, form_factor) / allowable
