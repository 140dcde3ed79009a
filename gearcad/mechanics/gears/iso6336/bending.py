"""The Y factors of ISO 6336-3, method B, for hobbed external teeth. Roughness is Rz in µm."""

from dataclasses import dataclass

import numpy as np

from gearcad.mechanics.arrays import Real
from gearcad.mechanics.gears.geometry import GearGeometry
from gearcad.mechanics.gears.involute import RAD
from gearcad.mechanics.gears.iso6336.inputs import SOFT_IRONS, SURFACE_HARDENED, Family, Material

TEST_GEAR_STRESS_CORRECTION = 2.0  # Y_ST
IDLER_FACTOR = 0.7  # ISO 6336-5: the share of σ_Flim left under fully reversed load

_NITRIDED = (Family.NITRIDED, Family.NITROCARBURISED)
# Table 4: the slip layer ρ′ in mm against the yield strength (grey iron: tensile) in MPa.
_TEMPERED_SLIP = ((500, 600, 800, 1000), (0.0281, 0.0194, 0.0064, 0.0014))
_SLIP_LAYERS = {
    Family.NORMALISED: ((300, 400), (0.0833, 0.0445)),
    Family.THROUGH_HARDENED: _TEMPERED_SLIP,
    Family.NODULAR_IRON: _TEMPERED_SLIP,
    Family.GREY_IRON: ((150, 300), (0.3124, 0.3095)),
    Family.FERRITIC_NODULAR_IRON: ((0,), (0.3095,)),
    Family.NITRIDED: ((0,), (0.1005,)),
    Family.NITROCARBURISED: ((0,), (0.1005,)),
    Family.CASE_CARBURISED: ((0,), (0.0030,)),
    Family.INDUCTION_HARDENED: ((0,), (0.0030,)),
}


@dataclass(frozen=True)
class RootSection:
    """The section between the 30° tangents of the virtual spur gear. Lengths are in modules."""

    chord: Real  # s_Fn
    fillet_radius: Real  # ρ_F
    arm: Real  # h_Fe
    load_angle: Real  # α_Fen, degrees

    @property
    def notch(self) -> Real:
        """q_s; the stress correction holds for 1 ≤ q_s < 8."""
        return self.chord / (2 * self.fillet_radius)


def virtual_contact_ratio(contact_ratio: Real, base_helix_angle: Real) -> Real:
    """ε_αn = ε_α / cos²β_b."""
    return contact_ratio / np.cos(base_helix_angle * RAD) ** 2


def root_section(gear: GearGeometry, active_tip_diameter: Real, contact_ratio: Real) -> RootSection:
    """The critical section, loaded at the outer point of single contact. Takes ε_αn."""
    alpha = gear.pressure_angle * RAD
    tan_alpha, cos_alpha = np.tan(alpha), np.cos(alpha)
    z_n, x, rho = gear.virtual_teeth, gear.generating_shift, gear.root_radius
    e = np.pi / 4 - gear.dedendum * tan_alpha - (1 - np.sin(alpha)) * rho / cos_alpha
    g = rho - gear.dedendum + x
    h = 2 / z_n * (np.pi / 2 - e) - np.pi / 3
    # Newton on θ = 2 G tan θ / z_n − H: the standard's plain iteration diverges on few teeth.
    k, theta = 2 * g / z_n, -h
    for _ in range(4):
        tan = np.tan(theta)
        theta = theta - (theta - k * tan + h) / (1 - k * (1 + tan * tan))
    cos_theta = np.cos(theta)
    centre = g / cos_theta - rho

    r_bn = z_n * cos_alpha / 2
    r_an = (z_n + (active_tip_diameter - gear.reference_diameter) / gear.module) / 2
    tip_roll = np.sqrt(np.maximum(r_an**2 - r_bn**2, 0.0))
    tan_en = (tip_roll - np.pi * cos_alpha * np.maximum(contact_ratio - 1, 0.0)) / r_bn
    load_angle = tan_en - (np.pi / 2 + 2 * x * tan_alpha) / z_n - (tan_alpha - alpha)
    # The load's line touches the base circle, so it crosses the tooth's centre at r_bn / cos α_Fen.
    arm = r_bn / np.cos(load_angle) - (z_n * np.cos(np.pi / 3 - theta) + centre) / 2
    return RootSection(
        chord=z_n * np.sin(np.pi / 3 - theta) + 3**0.5 * centre,
        fillet_radius=rho + 2 * g**2 / (cos_theta * (z_n * cos_theta**2 - 2 * g)),
        arm=arm,
        load_angle=load_angle / RAD,
    )


def load_distribution_factor(contact_ratio: Real, overlap_ratio: Real) -> Real:
    """f_ε from ε_αn and ε_β. The 2019 edition puts it into Y_F."""
    overlap, deep = np.minimum(overlap_ratio, 1.0), contact_ratio >= 2
    helical = np.sqrt((1 - overlap) / (1 + deep) + overlap / contact_ratio)
    return np.where(deep & (overlap == 0), 0.7, helical)[()]


def form_factor(section: RootSection, pressure_angle: Real) -> Real:
    """Y_F without f_ε."""
    moment = 6 * section.arm * np.cos(section.load_angle * RAD)
    return moment / (section.chord**2 * np.cos(pressure_angle * RAD))


def stress_correction_factor(section: RootSection) -> Real:
    """Y_S, for the notch and for the stresses other than bending. Derived for α_n = 20°."""
    slenderness = section.chord / section.arm
    return (1.2 + 0.13 * slenderness) * section.notch ** (1 / (1.21 + 2.3 / slenderness))


def helix_angle_factor(helix_angle: Real, overlap_ratio: Real, edition: int = 2019) -> Real:
    """Y_β, with β counted up to 30° and ε_β up to 1. The 2019 edition divides by cos³β."""
    beta = np.minimum(helix_angle, 30.0)
    factor = 1 - np.minimum(overlap_ratio, 1.0) * beta / 120
    return factor / np.cos(beta * RAD) ** 3 if edition == 2019 else factor


def rim_factor(rim_thickness: Real, tooth_depth: Real) -> Real:
    """Y_B: 1 for a rim of 1.2 tooth depths or more. The standard forbids 0.5 or less."""
    ratio = np.maximum(rim_thickness / tooth_depth, 1e-3)
    return np.where(ratio >= 1.2, 1.0, 1.6 * np.log(2.242 / ratio))[()]


def deep_tooth_factor(contact_ratio: Real, grade: Real) -> Real:
    """Y_DT from ε_αn: below 1 only for class 4 or better with ε_αn > 2.05."""
    deep = (grade <= 4) & (contact_ratio > 2.05)
    return np.where(deep, np.maximum(2.366 - 0.666 * contact_ratio, 0.7), 1.0)[()]


def slip_layer(material: Material) -> Real:
    """ρ′ in mm."""
    return np.interp(material.yield_strength, *_SLIP_LAYERS[material.family])


def notch_sensitivity_factor(material: Material, notch: Real) -> Real:
    """Y_δrelT at the reference life, from q_s. The test gear has q_s = 2.5."""
    slip = slip_layer(material)
    return (1 + np.sqrt(slip * (1 + 2 * notch) / 5)) / (1 + np.sqrt(slip * 1.2))


def static_notch_sensitivity_factor(material: Material, stress_correction: Real) -> Real:
    """Y_δrelT for static stress, from Y_S."""
    if material.family in SOFT_IRONS:
        return 1.0
    if material.family in _NITRIDED:
        return 0.20 * stress_correction + 0.60
    if material.family in SURFACE_HARDENED:
        return 0.44 * stress_correction + 0.12
    if material.family is Family.NORMALISED:
        support = 0.93 * (200 / material.yield_strength) ** 0.25
    else:
        support = 0.82 * (300 / material.yield_strength) ** 0.25
    return (1 + support * (stress_correction - 1)) / (1 + support)


def surface_factor(family: Family, roughness: Real) -> Real:
    """Y_RrelT at the reference life, for Rz up to 40 µm in the fillet."""
    if family is Family.NORMALISED:
        smooth, rough = 1.07, 5.306 - 4.203 * (roughness + 1) ** 0.01
    elif family in SOFT_IRONS or family in _NITRIDED:
        smooth, rough = 1.025, 4.299 - 3.259 * (roughness + 1) ** 0.005
    else:
        smooth, rough = 1.12, 1.674 - 0.529 * (roughness + 1) ** 0.1
    return np.where(roughness < 1, smooth, rough)[()]


def size_factor(family: Family, module: Real) -> Real:
    """Y_X at the reference life (table 5)."""
    if family in SURFACE_HARDENED:
        return np.interp(module, (5, 25), (1.0, 0.8))
    if family in SOFT_IRONS:
        return np.interp(module, (5, 25), (1.0, 0.7))
    return np.interp(module, (5, 30), (1.0, 0.85))


def mean_stress_factor(reversal: Real) -> Real:
    """Y_M, where `reversal` is the load on the back flank over that on the front, 0 to 1.

    ISO 6336-5 gives the ends, 1 and 0.7. Between them this follows a straight Goodman line.
    """
    return 1 / (1 + reversal * (1 / IDLER_FACTOR - 1))
