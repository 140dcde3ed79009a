"""The geometry factors Z_I (I) and Y_J (J) of external spur and helical gears, by AGMA 908-B89.

The tool is a hob with no protuberance. The standard treats it as a cutter of 10,000 teeth; here
its equations are taken to the limit of a true rack. Undercut thins the root section but, as in
the standard's tables, does not shorten the path of contact. Inside the formulas, lengths are in
normal modules and angles in radians. Valid for transverse contact ratios from 1 to 2. A tooth or
a mesh that cannot exist gives NaN.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.mechanics.arrays import Mask, Pair, Real
from gearcad.mechanics.gears.geometry import GearGeometry, PairGeometry
from gearcad.mechanics.gears.involute import RAD


@dataclass(frozen=True)
class RootSection:
    """Where the Lewis parabola touches the fillet of the virtual spur gear; lengths in modules."""

    thickness: Real  # s_F
    height: Real  # h_F, up to where the load crosses the tooth's centre line
    fillet_radius: Real  # ρ_F, the least
    tan_load_angle: Real  # tan φ_nL


def _virtual_radius(gear: GearGeometry) -> Real:
    """r_n. Unlike ISO, AGMA takes z / cos³β teeth."""
    secant = gear.reference_diameter / (gear.module * gear.teeth)
    return 0.5 * gear.teeth * secant * secant * secant


def _virtual_tip_roll(gear: GearGeometry) -> Real:
    """The length of the tangent from the virtual gear's tip to its base circle."""
    r_n = _virtual_radius(gear)
    r_na = r_n + (gear.tip_diameter - gear.reference_diameter) / (2 * gear.module)
    return np.sqrt(r_na**2 - (r_n * np.cos(gear.pressure_angle * RAD)) ** 2)


def root_section(gear: GearGeometry, load_roll: Real | None = None) -> RootSection:
    """The critical section (clauses 5.3 to 5.9), under a load at the tip or at `load_roll`.

    `load_roll` is the virtual flank's radius of curvature at the load, in modules.
    """
    phi = gear.pressure_angle * RAD
    tan_phi, cos_phi = np.tan(phi), np.cos(phi)
    r, rho, x_g = _virtual_radius(gear), gear.root_radius, gear.generating_shift
    roll = _virtual_tip_roll(gear) if load_roll is None else load_roll
    load_angle = (roll / cos_phi - np.pi / 4 - x_g * tan_phi) / r - tan_phi + phi
    tan_load = np.tan(load_angle)
    r_load = r * cos_phi * np.sqrt(1 + tan_load * tan_load)
    # The centre of the hob's tip rounding: below the rolling line, and beside the tooth's middle.
    depth = gear.dedendum - x_g - rho
    beside = np.pi / 4 + (gear.dedendum - rho) * tan_phi + rho / cos_phi

    # Newton's method on α, the direction of the fillet's normal on the hob. Sines and cosines
    # come from tangents, which numpy evaluates several times faster.
    alpha = np.minimum(0.3 + 4.0 / r, 0.8)
    for _ in range(25):
        cot = 1 / np.tan(alpha)
        cosec = np.sqrt(1 + cot * cot)
        theta = (beside + depth * cot) / r
        tan_theta, tan_beta = np.tan(theta), np.tan(alpha - theta)
        radial = r / np.sqrt(1 + tan_theta * tan_theta)
        secant_squared = 1 + tan_beta * tan_beta
        cos_beta = 1 / np.sqrt(secant_squared)
        reach = depth * cosec + rho  # −K_F
        half = radial * tan_theta - reach * cos_beta
        height = r_load - radial + reach * cos_beta * tan_beta
        turn = 1 + depth * cosec * cosec / r  # dβ/dα
        arc = reach * turn - depth * cosec  # the fillet's length for each unit of α
        slope = arc * tan_beta * cos_beta + 2 * height * turn * secant_squared
        step = (2 * height * tan_beta - half) / slope
        moving = abs(step) > 1e-7
        if not moving.any():
            break
        # A settled element stays put, so that its result does not depend on its neighbours.
        alpha = np.minimum(np.maximum(alpha - step * moving, 0.5 * alpha), 0.5 * alpha + 0.75)
    return RootSection(
        thickness=np.where(moving | (half <= 0) | (height <= 0), np.nan, 2 * half)[()],
        height=height,
        fillet_radius=rho + depth * depth / (r + depth),
        tan_load_angle=tan_load,
    )


def stress_correction_factor(section: RootSection, pressure_angle: Real) -> Real:
    """K_f, after Dolan and Broghamer (equation 5.72); the pressure angle is in degrees."""
    phi = pressure_angle * RAD
    H, L, M = 0.331 - 0.436 * phi, 0.324 - 0.492 * phi, 0.261 + 0.545 * phi
    s_F = section.thickness
    return H + (s_F / section.fillet_radius) ** L * (s_F / section.height) ** M


def helical_factor(pressure_angle: Real, helix_angle: Real) -> Real:
    """C_h of a conventional helical gear (equation 5.70); degrees, helix up to 50°."""
    omega = np.arctan(np.tan(helix_angle * RAD) * np.sin(pressure_angle * RAD)) / (100 * RAD)
    return 1 / (1 - np.sqrt(omega * (1 - omega)))


def tooth_form_factor(section: RootSection, cos_working_angle: Real, C_h: Real = 1.0) -> Real:
    """Y before the helix angle factor (equation 5.78): bending less the radial compression."""
    s_F, tan_load = section.thickness, section.tan_load_angle
    stress = (6 * section.height / (s_F * C_h) - tan_load) / s_F
    return cos_working_angle * np.sqrt(1 + tan_load * tan_load) / stress


def load_sharing_ratio(contact_ratio: Real, overlap_ratio: Real, cos_base_helix: Real) -> Real:
    """m_N: face width over the least length of contact, for an overlap ratio of 1 or more."""
    n_r, n_a = contact_ratio - np.floor(contact_ratio), overlap_ratio - np.floor(overlap_ratio)
    lost = np.minimum(n_a * n_r, (1 - n_a) * (1 - n_r))
    return cos_base_helix / (contact_ratio - lost / overlap_ratio)


@dataclass(frozen=True)
class GeometryFactors:
    """Pairs are in the order of the `PairGeometry`."""

    Z_I: Real
    Y_J: Pair
    K_f: Pair  # the notch factor within Y_J
    m_N: Real
    C_psi: Real


@dataclass(frozen=True)
class MeshForm:
    """The costly part of the factors, which depends on neither module nor face width."""

    contact_ratio: Real
    cos_base_helix: Real
    single_I: Real  # at the pinion's lowest point of single contact
    mean_I: Real  # at the middle of the working depth, before load sharing
    overlap_gain: Real  # C_ψ² at an overlap ratio of 1
    single_J: Pair  # loaded as a spur gear
    single_K_f: Pair
    helical_J: Pair  # loaded at the tip on an inclined line, before load sharing
    helical_K_f: Pair

    def at_overlap(self, overlap_ratio: Real) -> GeometryFactors:
        """The factors of spur (0), low axial contact ratio (up to 1) or conventional helicals."""
        conventional: Mask = overlap_ratio > 1
        shared = load_sharing_ratio(
            self.contact_ratio, np.maximum(overlap_ratio, 1.0), self.cos_base_helix
        )
        gain = 1 + overlap_ratio * (self.overlap_gain - 1) * (overlap_ratio <= 1)
        C_psi = np.sqrt(gain)
        Y_J, K_f = [], []
        for i in (0, 1):
            single, helical = self.single_J[i] * C_psi, self.helical_J[i] / shared
            # A narrow helical gear gets no more than it would with one axial pitch of face.
            use_helical = conventional | ((overlap_ratio > 0) & (helical < single))
            Y_J.append(np.where(use_helical, helical, single)[()])
            notch: Real = np.where(use_helical, self.helical_K_f[i], self.single_K_f[i])
            K_f.append(notch[()])
        return GeometryFactors(
            Z_I=np.where(conventional, self.mean_I / shared, self.single_I * gain)[()],
            Y_J=(Y_J[0], Y_J[1]),
            K_f=(K_f[0], K_f[1]),
            m_N=np.where(conventional, shared, 1.0)[()],
            C_psi=C_psi,
        )


def mesh_form(pair: PairGeometry, *, tip_load: bool = False) -> MeshForm:
    """Clauses 3 to 5. The gear with fewer teeth is the pinion, whichever comes first.

    A spur gear is loaded at its highest point of single contact; or, with `tip_load`, at its tip,
    as befits gears too coarse in accuracy to share load.
    """
    one, two = pair.gears
    m = one.module
    line, p_b, a = pair.line_of_action / m, pair.base_pitch / m, pair.centre_distance / m
    path = pair.path_of_contact / m

    first = one.teeth <= two.teeth
    top_pinion = np.where(first, pair.tip_curvature[0], pair.tip_curvature[1]) / m
    lowest_single = top_pinion - np.minimum(p_b, path)
    depth = (one.tip_diameter - two.tip_diameter) / (4 * m)
    mean_radius = a / 2 + np.where(first, depth, -depth)[()]
    base_radius = np.minimum(one.base_diameter, two.base_diameter) / (2 * m)
    # On a deeply undercut pinion the middle of the working depth can lie below all contact.
    middle = np.sqrt(np.maximum(mean_radius**2 - base_radius**2, (top_pinion - path) ** 2))
    sin_r = line / a
    cos_r = np.sqrt(1 - sin_r * sin_r)
    scale = cos_r * m / (line * np.minimum(*pair.working_diameters))
    scale = np.where(
        (lowest_single > 0) & (np.maximum(lowest_single, middle) < line), scale, np.nan
    )
    single_I = scale * lowest_single * (line - lowest_single)
    mean_I = scale * middle * (line - middle)

    cos_phi = np.cos(one.pressure_angle * RAD)
    p_N = np.pi * cos_phi
    cos_b = p_N / p_b
    sin_nr = cos_b * sin_r
    cos_nr = np.sqrt(1 - sin_nr * sin_nr)
    virtual_line = (_virtual_radius(one) + _virtual_radius(two)) * cos_phi * sin_nr / cos_nr
    tips = [_virtual_tip_roll(gear) for gear in pair.gears]
    helical = bool(np.any(one.helix_angle))
    if helical:
        C_h = helical_factor(one.pressure_angle, one.helix_angle)
        tan_helix_r = np.tan(one.base_helix_angle * RAD) / cos_r
        K_psi = np.cos(one.helix_angle * RAD) / np.sqrt(1 + tan_helix_r * tan_helix_r)

    single, inclined = [], []
    for i, gear in enumerate(pair.gears):
        highest_single = np.minimum(virtual_line - tips[1 - i] + p_N, tips[i])
        section = root_section(gear, tips[i] if tip_load else highest_single)
        K_f = stress_correction_factor(section, gear.pressure_angle)
        single.append((tooth_form_factor(section, cos_nr) / K_f, K_f))
        if helical:
            section = root_section(gear, tips[i])
            K_f = stress_correction_factor(section, gear.pressure_angle)
            inclined.append((K_psi * tooth_form_factor(section, cos_nr, C_h) / K_f, K_f))
    inclined = inclined or single
    return MeshForm(
        contact_ratio=path / p_b,
        cos_base_helix=cos_b,
        single_I=single_I,
        mean_I=mean_I,
        overlap_gain=mean_I * path / (single_I * p_N),
        single_J=(single[0][0], single[1][0]),
        single_K_f=(single[0][1], single[1][1]),
        helical_J=(inclined[0][0], inclined[1][0]),
        helical_K_f=(inclined[0][1], inclined[1][1]),
    )


def geometry_factors(pair: PairGeometry, *, tip_load: bool = False) -> GeometryFactors:
    """Z_I and Y_J of a pair at its own face width. See `mesh_form`."""
    return mesh_form(pair, tip_load=tip_load).at_overlap(pair.overlap_ratio)


def pitch_point_pitting_factor(pair: PairGeometry) -> Real:
    """The textbooks' Z_I, with the curvatures at the pitch point (Shigley equation 14-23).

    For small spur pinions it is higher, so less safe, than AGMA 908's.
    """
    u = np.maximum(pair.ratio, 1 / pair.ratio)
    p_N = np.pi * pair.pinion.module * np.cos(pair.pinion.pressure_angle * RAD)
    m_N = np.where(pair.overlap_ratio > 0, p_N / (0.95 * pair.path_of_contact), 1.0)
    return np.sin(2 * pair.working_pressure_angle * RAD) / (4 * m_N) * u / (u + 1)
