"""AGMA 908, AGMA 2101 and Lewis against closed forms and the three reference gearboxes."""

import numpy as np
import pytest
from pytest import approx

from gearcad.errors import SpecError
from gearcad.mechanics.gears import agma908, agma2101, agma_strength, lewis
from gearcad.mechanics.gears.agma_strength import Treatment
from gearcad.mechanics.gears.geometry import gear_geometry, pair_geometry

CURVES = [
    curve
    for treatment in (Treatment.THROUGH_HARDENED, Treatment.CARBURISED, Treatment.NITRIDED)
    for critical in (False, True)
    for curve in (
        agma_strength.pitting_curve(treatment, critical),
        agma_strength.bending_curve(treatment, 300.0, critical),
    )
]


def test_marine_reference_mesh():
    pair = pair_geometry(3.0, (21, 42), 22.0)
    K_v = agma2101.dynamic_factor(
        agma2101.pitch_line_speed(2600, 63.0), agma2101.accuracy_from_quality(7)
    )
    K_H = agma2101.load_distribution_factor(
        agma2101.pinion_proportion_factor(22.0, 63.0),
        agma2101.pinion_proportion_modifier((95.5 - 42.5) / 191),
        agma2101.mesh_alignment_factor(22.0, agma2101.Enclosure.COMMERCIAL),
    )
    Z_E = agma2101.elastic_coefficient((200e3, 200e3), (0.3, 0.3))
    load = agma2101.tangential_load(55.09, 63.0) * K_v * K_H
    Z_I = agma908.geometry_factors(pair).Z_I
    # The report's K_v rounds 196.85 ft/min in 1 m/s to 200, which adds 0.2 %.
    assert (K_v, K_H, Z_E, Z_I) == approx((1.433, 1.168, 187.0, 0.096), rel=3e-3)
    assert agma2101.contact_stress(load, 22.0, 63.0, Z_E, Z_I) == approx(877.6, rel=3e-3)
    Z_I = agma908.pitch_point_pitting_factor(pair)
    assert agma2101.contact_stress(load, 22.0, 63.0, Z_E, Z_I) == approx(830.6, rel=3e-3)
    assert agma2101.bending_stress(load, 22.0, 3.0, 0.337) == approx(131.7, rel=3e-3)
    assert agma2101.reliability_factor(0.999) == approx(1.25)


@pytest.mark.parametrize(
    ("teeth", "force", "K_o", "speed", "K_v", "Z_I", "stress"),
    [
        ((24, 60), 19894, 1.25, 75.4, 1.236, 0.1040, 408),
        ((48, 40), 49736, 1.5, 50.3, 1.202, 0.0865, 592),
        ((30, 90), 106103, 1.66, 37.7, 1.181, 0.1121, 914),
    ],
)
def test_tug_reference_meshes(teeth, force, K_o, speed, K_v, Z_I, stress):
    pitting = agma908.geometry_factors(pair_geometry(20.0, teeth, 240.0)).Z_I
    dynamic = agma2101.dynamic_factor(speed, agma2101.accuracy_from_quality(11))
    load = force * K_o * dynamic * 1.777
    contact = agma2101.contact_stress(load, 240.0, 20.0 * min(teeth), 191.0, pitting)
    assert (dynamic, pitting, contact) == approx((K_v, Z_I, stress), rel=2e-3)


def test_quality_11_holds_to_50_metres_a_second():
    assert agma2101.max_pitch_line_speed(6) == approx(50.0)


def test_belt_drive_reference_by_lewis():
    Y = lewis.form_factor(gear_geometry(2.0, 15, root_radius=0.3))
    assert approx(0.26622, rel=1e-3) == Y
    load = 1354.5 * lewis.barth_factor(1.477)
    assert lewis.required_face_width(load, 2.0, Y, 345.0) == approx(9.16, rel=1e-3)
    assert lewis.required_face_width(load, 2.0, 0.36731, 345.0) == approx(6.64, rel=1e-3)


@pytest.mark.parametrize(("teeth", "shift"), [(9, 0.0), (14, 0.5), (25, -0.3), (40, 0.2)])
def test_root_section_is_the_weakest_section_of_the_cut_tooth(teeth, shift):
    """Sweep the hob's tip circle through the blank and search the outline that it leaves."""
    gear = gear_geometry(1.0, teeth, profile_shift=shift)
    section = agma908.root_section(gear)
    r, rho, phi = teeth / 2, 0.38, np.radians(20)
    roll = np.linspace(-4, 4, 4001)
    u = np.pi / 4 + (1.25 - rho) * np.tan(phi) + rho / np.cos(phi) - roll
    v = r - 1.25 + shift + rho
    x = u * np.cos(roll / r) + v * np.sin(roll / r)
    y = v * np.cos(roll / r) - u * np.sin(roll / r)
    apex = gear.base_diameter / 2 * np.hypot(1, section.tan_load_angle)
    level = np.linspace(r - 1.25 + shift, r - 0.4 + shift, 400)[:, None]
    inside = rho**2 - (level - y) ** 2
    half = np.where(inside > 0, x - np.sqrt(np.abs(inside)), np.inf).min(axis=1)
    weakest = np.min((2 * half) ** 2 / (6 * (apex - level[:, 0])))
    assert lewis.form_factor(gear) == approx(weakest, rel=1e-3)  # the grids' spacing


def test_order_of_the_gears_does_not_matter():
    one = agma908.geometry_factors(pair_geometry(2.0, (19, 61), 20.0, 20.0, 12.0, (0.4, -0.1)))
    two = agma908.geometry_factors(pair_geometry(2.0, (61, 19), 20.0, 20.0, 12.0, (-0.1, 0.4)))
    assert (one.Z_I, *one.Y_J) == approx((two.Z_I, *two.Y_J[::-1]))


def test_narrow_helicals_bridge_spur_and_conventional():
    form = agma908.mesh_form(pair_geometry(1.0, (23, 70), 10.0, 20.0, 15.0))
    spur, narrow, under, over = (form.at_overlap(m_F) for m_F in (0.0, 1e-6, 1.0, 1.0 + 1e-6))
    assert (narrow.Z_I, *narrow.Y_J) == approx((spur.Z_I, *spur.Y_J), rel=1e-5)
    assert approx(over.Z_I, rel=1e-5) == under.Z_I
    assert under.Y_J[0] <= over.Y_J[0] * (1 + 1e-5)


def test_arrays_agree_with_scalars():
    rng = np.random.default_rng(3)
    z1, z2 = rng.integers(10, 40, 40), rng.integers(20, 200, 40)
    b, helix, x = rng.uniform(5, 60, 40), rng.choice([0, 10, 25], 40), rng.uniform(-0.2, 0.6, 40)
    bulk = agma908.geometry_factors(pair_geometry(2.0, (z1, z2), b, 20.0, helix, (x, 0.0)))
    for i in range(40):
        pair = pair_geometry(2.0, (z1[i], z2[i]), b[i], 20.0, helix[i], (x[i], 0.0))
        one = agma908.geometry_factors(pair)
        assert (one.Z_I, *one.Y_J) == approx((bulk.Z_I[i], bulk.Y_J[0][i], bulk.Y_J[1][i]))


@pytest.mark.parametrize("curve", CURVES)
def test_life_curves_fall_and_invert(curve):
    cycles = np.logspace(4.1, 10, 60)
    factors = agma_strength.life_factor(curve, cycles)
    assert np.all(np.diff(factors) < 0)
    assert agma_strength.cycles_to_failure(curve, factors) == approx(cycles)
    # Every curve is drawn through 1 at 10⁷ cycles for pitting and 1.04 at 3·10⁶ for bending.
    N, expected = (1e7, 1.0) if curve.start == 1e4 else (3e6, 1.04)
    assert agma_strength.life_factor(curve, N) == approx(expected, abs=1e-3)


@pytest.mark.parametrize("curve", CURVES)
def test_spectrum_factor_uses_up_the_whole_life(curve):
    stresses, cycles = [1.0, 0.9, 0.6], [2e4, 5e6, 1e9]
    factor = agma_strength.spectrum_life_factor(curve, stresses, cycles)
    damage = agma_strength.miner_damage(curve, [factor * s for s in stresses], cycles)
    assert damage == approx(1.0)


def test_iron_has_no_life_curve_and_no_hardness_rule():
    curve = agma_strength.pitting_curve(Treatment.IRON)
    assert agma_strength.spectrum_life_factor(curve, [2.0, 1.0], [1e3, 1e9]) == 1.0
    assert agma_strength.miner_damage(curve, [0.99], [1e9]) == 0.0
    assert agma_strength.miner_damage(curve, [1.01], [1.0]) == np.inf
    with pytest.raises(SpecError, match="iron gears of grade 1"):
        agma_strength.allowable_contact_stress(Treatment.IRON, 1, 200.0)


def test_piecewise_factors_meet_at_their_joints():
    for b in (25.0, 432.0):
        below, above = agma2101.pinion_proportion_factor(np.array([b, b + 1e-6]), 300.0)
        assert below == approx(above, abs=1e-3)
    assert agma2101.rim_thickness_factor(np.array([1.1999, 1.2, np.inf])) == approx(1, abs=1e-3)
    assert agma2101.rim_thickness_factor(0.5) == approx(2.4, abs=0.01)  # Shigley figure 14-16


def test_yield_reserve():
    stress = 10000 / (50 * 4 * 0.4 * 1.8) * (0.0144 * 50 / 25.4 + 1.07)  # the inch formula
    reserve = agma2101.yield_safety_factor(10000, 50.0, 4.0, 0.4, 800.0, K_f=1.8)
    assert reserve == approx(0.75 * 800 / stress, rel=1e-4)
