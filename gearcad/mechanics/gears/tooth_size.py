"""Shop measurements of tooth thickness: span, and size over pins or balls (ISO 21771, annex A).

Sizes are in mm and are those of the gear as cut, thinning included.
"""

import numpy as np

from gearcad.mechanics.arrays import Mask, Real
from gearcad.mechanics.gears.geometry import GearGeometry
from gearcad.mechanics.gears.involute import RAD, inverse_involute, involute


def span(gear: GearGeometry, teeth_spanned: Real) -> Real:
    """W_k, the base tangent length over k teeth."""
    alpha = gear.pressure_angle * RAD
    arc = np.pi * (teeth_spanned - 0.5) + gear.teeth * involute(gear.transverse_pressure_angle)
    return gear.module * (arc * np.cos(alpha) + 2 * gear.generating_shift * np.sin(alpha))


def _mid_flank_roll(gear: GearGeometry) -> Real:
    """tan α on the circle d + 2 x m_n, or halfway up the involute if that circle misses it."""
    form = gear.form_diameter
    diameter = gear.reference_diameter + 2 * gear.profile_shift * gear.module
    on_flank = (diameter > form) & (diameter < gear.tip_diameter)
    diameter = np.where(on_flank, diameter, (form + gear.tip_diameter) / 2)
    return np.sqrt((diameter / gear.base_diameter) ** 2 - 1)


def teeth_spanned(gear: GearGeometry) -> Real:
    """k that puts the anvils nearest the middle of the flank; at least 2."""
    cos_beta_b = np.cos(gear.base_helix_angle * RAD)
    ideal = gear.base_diameter * _mid_flank_roll(gear) / cos_beta_b
    normal_base_pitch = np.pi * gear.module * np.cos(gear.pressure_angle * RAD)
    # Ties (18, 27, 36... teeth at 20°) go to the smaller count, as in the handbooks' tables.
    k = np.ceil((ideal - span(gear, 0)) / normal_base_pitch - 0.5 - 1e-9)
    return np.maximum(k, 2).astype(int)


def span_contact_diameter(gear: GearGeometry, teeth_spanned: Real) -> Real:
    """d_M, at which the anvils touch."""
    across = span(gear, teeth_spanned) * np.cos(gear.base_helix_angle * RAD)
    return np.hypot(gear.base_diameter, across)


def span_face_width(gear: GearGeometry, teeth_spanned: Real) -> Real:
    """The least face width on which both anvils land: W_k sin β_b, plus 1.2 + 0.018 W_k to seat."""
    size, beta_b = span(gear, teeth_spanned), gear.base_helix_angle * RAD
    return size * np.sin(beta_b) + (1.2 + 0.018 * size) * np.cos(beta_b)


def span_is_measurable(gear: GearGeometry, teeth_spanned: Real, face_width: Real) -> Mask:
    """Whether the anvils touch the involute, and within the face."""
    diameter = span_contact_diameter(gear, teeth_spanned)
    on_flank = (diameter > gear.form_diameter) & (diameter < gear.tip_diameter)
    return on_flank & (face_width >= span_face_width(gear, teeth_spanned))


def _half_gap(gear: GearGeometry) -> Real:
    """η_b, half the angle of the tooth space on the base circle, in radians."""
    half_tooth = gear.normal_thickness / (gear.module * gear.teeth)
    return np.pi / gear.teeth - half_tooth - involute(gear.transverse_pressure_angle)


def _pin_centre_angle(gear: GearGeometry, pin_diameter: Real) -> Real:
    """α_Kt, the pressure angle at the centre of the pin, in radians."""
    normal_base = gear.teeth * gear.module * np.cos(gear.pressure_angle * RAD)
    return inverse_involute(pin_diameter / normal_base - _half_gap(gear)) * RAD


def over_pins(gear: GearGeometry, pin_diameter: Real) -> Real:
    """M_dK over two balls in one transverse plane, in the most nearly opposite spaces.

    Pins give the same size, except on a helical gear with an odd number of teeth.
    """
    centres = gear.base_diameter / np.cos(_pin_centre_angle(gear, pin_diameter))
    return centres * np.cos(gear.teeth % 2 * np.pi / (2 * gear.teeth)) + pin_diameter


def pin_contact_diameter(gear: GearGeometry, pin_diameter: Real) -> Real:
    """d_M, at which a pin or ball touches the flanks."""
    centre = gear.base_diameter * np.tan(_pin_centre_angle(gear, pin_diameter))
    return np.hypot(gear.base_diameter, centre - pin_diameter * np.cos(gear.base_helix_angle * RAD))


def ideal_pin_diameter(gear: GearGeometry) -> Real:
    """D_M that touches the middle of the flank. Round it up to a size that the shop has."""
    roll, eta = _mid_flank_roll(gear), _half_gap(gear)
    cos_beta_b = np.cos(gear.base_helix_angle * RAD)
    # Newton on cos²β_b α + sin²β_b tan α = roll + cos²β_b η; one step is exact for a spur gear.
    target, sin2 = roll + cos_beta_b**2 * eta, 1 - cos_beta_b**2
    alpha = np.arctan(target)
    for _ in range(5):
        tan = np.tan(alpha)
        alpha = alpha - (cos_beta_b**2 * alpha + sin2 * tan - target) / (1 + sin2 * tan**2)
    return gear.base_diameter * (np.tan(alpha) - roll) / cos_beta_b


def pin_is_measurable(gear: GearGeometry, pin_diameter: Real) -> Mask:
    """Whether the pin touches the involute, clears the root and stands above the tips."""
    contact = pin_contact_diameter(gear, pin_diameter)
    centres = gear.base_diameter / np.cos(_pin_centre_angle(gear, pin_diameter))
    return (
        (contact > gear.form_diameter)
        & (contact < gear.tip_diameter)
        & (centres + pin_diameter > gear.tip_diameter)
        & (centres - pin_diameter > gear.root_diameter)
    )
