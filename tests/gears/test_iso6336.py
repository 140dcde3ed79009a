"""ISO 6336's formulas against closed forms and the standard's own tables."""

import math

import numpy as np
import pytest

from gearcad.errors import SpecError
from gearcad.mechanics.gears.geometry import gear_geometry, pair_geometry
from gearcad.mechanics.gears.iso6336 import bending, dynamics, life, load_sharing, pitting
from gearcad.mechanics.gears.iso6336.inputs import Family, Material, Member, Options
from gearcad.mechanics.gears.iso6336.method import prepare, rate

STEEL = Material(Family.CASE_CARBURISED, 1500, 460, 615, 850)
SOFT = Material(Family.THROUGH_HARDENED, 740, 300, 300, 900)


def rating(pair, torque=200.0, speed=1450.0, hours=2e4, material=STEEL, pins=None, **options):
    mesh = prepare(pair, (Member(material),) * 2, Options(**options), pins=pins)
    return rate(mesh, torque, speed, hours, 1.25)


def test_spur_contact_stress_is_hertz_at_the_inner_point_of_single_contact():
    pair = pair_geometry(3, (19, 57), 30, profile_shift=(0.1, 0.2))
    ones = dict.fromkeys(("K_A", "K_v", "K_Hbeta", "K_Halpha", "Z_eps"), 1.0)
    rho = pair.tip_curvature[0] - pair.base_pitch
    curvature = 1 / rho + 1 / (pair.line_of_action - rho)
    line_load = 200_000 / (pair.pinion.base_diameter / 2) / 30
    hertz = math.sqrt(line_load * curvature * 206_000 / (2 * math.pi * (1 - 0.3**2)))
    assert rating(pair, pins=ones).stresses.contact[0] == pytest.approx(hertz)


def test_root_section_of_a_rack():
    gear = gear_geometry(1, 10**6)
    section = bending.root_section(gear, gear.tip_diameter, 1.0)
    alpha, rho = math.radians(20), 0.38
    centre = math.pi / 4 + (1.25 - rho) * math.tan(alpha) + rho / math.cos(alpha)
    arm = 2.25 - rho / 2 - (math.pi / 4 - math.tan(alpha)) * math.tan(alpha)
    assert section.chord == pytest.approx(2 * (centre - rho * math.sqrt(3) / 2), rel=1e-4)
    assert section.arm == pytest.approx(arm, rel=1e-4)
    assert section.fillet_radius == pytest.approx(rho, rel=1e-4)


@pytest.mark.parametrize(("teeth", "shift"), [(7, 0.0), (8, 0.5), (12, -0.3), (25, 0.9)])
def test_root_chord_is_at_the_30_degree_tangent_of_the_cut_fillet(teeth, shift):
    r, rho = teeth / 2, 0.38
    depth = 1.25 - rho - shift
    centre = (
        math.pi / 4 + (1.25 - rho) * math.tan(math.radians(20)) + rho / math.cos(math.radians(20))
    )
    normal = np.radians(np.linspace(20.5, 89.5, 20_001))
    along = depth / np.tan(normal)
    point = -(along + rho * np.cos(normal)) + 1j * (r - depth - rho * np.sin(normal))
    fillet = point * np.exp(-1j * (along + centre) / r)
    slope = np.degrees(np.arctan2(np.diff(fillet.real), -np.diff(fillet.imag)))
    chord = 2 * fillet.real[np.abs(slope - 30).argmin()]
    gear = gear_geometry(1, teeth, profile_shift=shift)
    assert bending.root_section(gear, gear.tip_diameter, 1.3).chord == pytest.approx(
        chord, rel=1e-4
    )


def test_editions_differ_in_the_root_by_f_eps_over_cos_cubed():
    pair = pair_geometry(3, (23, 70), 50, 20, 15)
    new, old = (rating(pair, edition=e).stresses.nominal_bending[0] for e in (2019, 2006))
    f_eps = math.cos(math.radians(pair.pinion.base_helix_angle)) / math.sqrt(pair.contact_ratio)
    assert new / old == pytest.approx(f_eps / math.cos(math.radians(15)) ** 3)


def test_other_editions_are_refused():
    with pytest.raises(SpecError, match="2019 or 2006"):
        Options(edition=1996)


@pytest.mark.parametrize(
    ("ratio", "expected"),
    [
        (0.5, 1 + 0.5 * (0.32 * 0.3 + 0.34 * 0.2 + 0.23)),
        (1.0, 1 + 0.32 * 0.3 + 0.34 * 0.2 + 0.9),
        (1.325, (2.064 + 0.47 * 0.5 + 0.875) / 2),
        (2.0, 0.47 * 0.3 + 0.47 * 0.2 + 0.875),
    ],
)
def test_dynamic_factor_in_each_speed_range(ratio, expected):
    assert dynamics.dynamic_factor(ratio, 2.0, 200.0, 0.3, 0.2, 1.0) == pytest.approx(expected)


def test_dynamic_constants_join_at_a_contact_ratio_of_two():
    ratios = np.array([0.5, 1.0, 2.0])
    low, high = (dynamics.dynamic_factor(ratios, e, 200.0, 0.3, 0.2, 0.3) for e in (2.0, 2.0001))
    assert high == pytest.approx(low, rel=0.015)  # the table's constants have two digits


@pytest.mark.parametrize("misalignment", [5.0, 20.0, 80.0])
def test_face_load_factor_is_the_peak_of_a_tilted_elastic_bed(misalignment):
    gap = misalignment * (np.arange(20_000) + 0.5) / 20_000
    approach = 20.0
    load = 15 * np.maximum(approach - gap, 0)
    factor = load_sharing.face_load_factor(misalignment, 15, load.mean())
    assert factor == pytest.approx(15 * approach / load.mean(), rel=1e-6)


def test_running_in_is_capped_at_speed():
    speeds = np.array([3.0, 7.0, 20.0])
    worn = load_sharing.helix_running_in(SOFT, 200.0, speeds)
    assert worn == pytest.approx(np.array([64_000, 25_600, 12_800]) / 740)
    assert load_sharing.helix_running_in(STEEL, 200.0, 3.0) == 6


@pytest.mark.parametrize(
    ("family", "contact", "contact_knee", "root", "root_static_end"),
    [
        (Family.NORMALISED, 1.6, 5e7, 2.5, 1e4),
        (Family.THROUGH_HARDENED, 1.6, 5e7, 2.5, 1e4),
        (Family.NODULAR_IRON, 1.6, 5e7, 2.5, 1e4),
        (Family.CASE_CARBURISED, 1.6, 5e7, 2.5, 1e3),
        (Family.NITRIDED, 1.3, 2e6, 1.6, 1e3),
        (Family.GREY_IRON, 1.3, 2e6, 1.6, 1e3),
        (Family.NITROCARBURISED, 1.1, 2e6, 1.1, 1e3),
    ],
)
def test_life_factors_are_straight_on_log_axes(
    family, contact, contact_knee, root, root_static_end
):
    for knees, top, start, knee in (
        (life.contact_knees(family), contact, 1e5, contact_knee),
        (life.bending_knees(family), root, root_static_end, 3e6),
    ):
        cycles = np.array([1, start, math.sqrt(start * knee), knee, 1e10, 1e12])
        expected = [top, top, math.sqrt(top), 1, 0.85, 0.85]
        assert life.life_factor(knees, cycles) == pytest.approx(expected)


def test_limited_life_follows_the_standards_exponents():
    curve = life.life_curve(life.contact_knees(Family.THROUGH_HARDENED), 1200, 700, 0.85)
    exponent = 0.3705 * math.log10(1200 / 700)
    assert curve.strength(1e6) == pytest.approx(700 * 50**exponent, rel=1e-4)
    curve = life.life_curve(life.contact_knees(Family.THROUGH_HARDENED, True), 1200, 700, 0.85)
    exponent = 0.2791 * math.log10(1200 / 700)
    assert curve.strength(1e8) == pytest.approx(700 * 10**exponent, rel=1e-4)


CURVE = life.life_curve(life.bending_knees(Family.CASE_CARBURISED), 2250.0, 900.0, 0.85)


def test_endurance_undoes_strength():
    cycles = np.geomspace(2e3, 9e9, 12)
    assert CURVE.endurance(CURVE.strength(cycles)) == pytest.approx(cycles)
    assert CURVE.endurance(2251.0) == 0
    assert CURVE.endurance(764.0) == np.inf


def test_spectrum_on_one_slope_has_an_equivalent_stress():
    stresses, cycles = np.array([1000.0, 900.0, 800.0]), np.array([1e4, 3e4, 1e5])
    p = math.log(3e3) / math.log(2.5)
    safety = 900 * (3e6 / np.sum(cycles * stresses**p)) ** (1 / p)
    assert life.spectrum_safety(CURVE, stresses, cycles) == pytest.approx(safety, rel=1e-6)
    assert life.damage(CURVE, safety * stresses, cycles) == pytest.approx(1)
    many = [stress * np.linspace(1, 2, 9) for stress in stresses]
    expected = safety / np.linspace(1, 2, 9)
    assert life.spectrum_safety(CURVE, many, cycles) == pytest.approx(expected, rel=1e-6)


def test_a_short_overload_is_held_to_the_static_strength():
    assert life.spectrum_safety(CURVE, (3000.0, 10.0), (5.0, 1e9)) == pytest.approx(0.75, rel=1e-5)


def test_work_hardening_needs_a_harder_pinion():
    hard, soft = Member(STEEL, flank_roughness=1.0), Member(SOFT, flank_roughness=1.0)
    gain = 1.2 - (300 - 130) / 1700
    assert pitting.work_hardening_factor((hard, soft), 8, 4, 2200, 2019) == pytest.approx(gain)
    for members in ((hard, hard), (soft, soft), (soft, hard)):
        assert pitting.work_hardening_factor(members, 8, 4, 2200, 2019) == 1
        assert pitting.static_work_hardening_factor(*(m.material for m in members)) == 1
    static = pitting.static_work_hardening_factor(STEEL, SOFT)
    assert static == pytest.approx(1.05 - (300 - 130) / 6800)


@pytest.mark.parametrize("family", Family)
def test_test_gear_has_relative_factors_of_one(family):
    material = Material(family, 700, 300, 250, 600)
    assert bending.notch_sensitivity_factor(material, 2.5) == pytest.approx(1)
    assert bending.static_notch_sensitivity_factor(material, 2.0) == pytest.approx(1)
    assert bending.surface_factor(family, 10.0) == pytest.approx(1, abs=0.003)
    assert bending.size_factor(family, 5.0) == 1


def test_pins_carry_through():
    pair = pair_geometry(3, (23, 70), 50, 20, 15)
    free = rating(pair)
    pinned = rating(pair, pins={"Y_F": (2 * free.factors["Y_F"][0], None), "Z_NT": 0.5})
    assert pinned.stresses.bending == pytest.approx(np.array([2, 1]) * free.stresses.bending)
    share = 0.5 / np.array(free.factors["Z_NT"])
    assert pinned.strengths.contact == pytest.approx(share * free.strengths.contact)


@pytest.mark.parametrize("material", [STEEL, SOFT])
def test_arrays_give_what_single_pairs_give(material):
    rng = np.random.default_rng(3)
    module, teeth = rng.choice([1.5, 3.0, 8.0], 12), rng.integers(12, 40, 12)
    helix, speed = rng.choice([0.0, 8.0, 25.0], 12), rng.uniform(100, 30_000, 12)

    def safeties(m, z, beta, rpm):
        pair = pair_geometry(m, (z, 3 * z), 12 * m, 20, beta, (0.3, 0.0))
        result = rating(pair, 10 * m**3, rpm, 30.0, material)
        return *result.contact_safety, *result.bending_safety

    alone = [safeties(*row) for row in zip(module, teeth, helix, speed, strict=True)]
    assert np.transpose(safeties(module, teeth, helix, speed)) == pytest.approx(np.array(alone))
