"""Every row of every table, against relations that a slip of the pen would break."""

import math
import re
from collections import Counter, defaultdict
from importlib.resources import files
from itertools import pairwise
from typing import get_args

import pytest

from gearcad.catalog import standard_parts as parts
from gearcad.catalog.bearings import BearingKind, ball_load_factors, bearings
from gearcad.catalog.fits import all_limits, limits_of
from gearcad.catalog.materials import Family, materials
from gearcad.catalog.tables import read_cells
from gearcad.errors import GeometryError
from gearcad.mechanics.gears.agma_strength import (
    Treatment,
    allowable_bending_stress,
    allowable_contact_stress,
)

DATA = files("gearcad.catalog") / "data"
TABLES = sorted(entry.name for entry in DATA.iterdir() if entry.name.endswith(".csv"))
GEAR_FAMILIES = get_args(Family)[:6]


def rises(values):
    return all(a < b for a, b in pairwise(values))


def never_falls(values):
    return all(a <= b for a, b in pairwise(values))


@pytest.mark.parametrize("name", TABLES)
def test_table_is_whole_and_has_a_source(name):
    rows = read_cells(name)
    assert rows
    assert all(None not in row and None not in row.values() for row in rows)
    assert len({tuple(row.values()) for row in rows}) == len(rows)
    assert f"`{name}`" in (DATA / "SOURCES.md").read_text(encoding="utf-8")


def test_bearings_have_room_for_their_shoulders():
    assert max(Counter(b.designation for b in bearings()).values()) == 1
    for b in bearings():
        assert b.kind in get_args(BearingKind) and b.source, b
        assert 0 < b.bore < b.shaft_shoulder < b.housing_shoulder < b.outside, b
        assert 0 < b.largest_fillet <= b.corner < b.width / 2, b


def test_bearing_designations_give_their_bores():
    """ISO 15: the last two digits are a fifth of the bore, but for 00 to 03."""
    for b in bearings():
        number = re.search(r"(\d{3,5})(?:/(\d+))?", b.designation)
        code = int(number[1][-2:])
        coded = (10, 12, 15, 17)[code] if code < 4 else 5 * code
        assert b.bore == (int(number[2]) if number[2] else coded), b


def test_bearings_weigh_and_carry_what_their_size_allows():
    for b in bearings():
        solid_ring = 7.85e-6 * math.pi / 4 * (b.outside**2 - b.bore**2) * b.width
        assert 0.45 < b.mass / solid_ring < 1, b
        # The static rating over the projected section of the rolling elements, in MPa.
        section = (b.outside + b.bore) / 2 * b.width
        assert 8 < 1000 * b.static_rating_kn / section < 160, b
        assert 0.35 < b.dynamic_rating_kn / b.static_rating_kn < 2.7, b
        assert 1e5 < b.limiting_speed * (b.outside + b.bore) / 2 < 1.3e6, b


def test_bearings_have_the_factors_of_their_kind():
    for b in bearings():
        if b.kind == "ball":
            assert 10 <= b.f0 <= 18 and b.kr > 0, b
        elif b.kind == "tapered":
            # ISO 281: e = 1.5·tan α and Y = 0.4·cot α; ISO 76: Y0 = 0.22·cot α. Y has two digits.
            assert b.e * b.y == pytest.approx(0.6, rel=0.08), b
            assert b.y0 / b.y == pytest.approx(0.55, rel=0.12), b
            assert 0 < b.cup_width < b.width and 0 < b.cone_width <= b.width < 3 * b.pressure_centre
        elif b.kind == "spherical":
            # ISO 281: Y1 = 0.45·cot α and Y2 = 0.67·cot α.
            assert b.e * b.y1 == pytest.approx(0.675, rel=0.08), b
            assert b.e * b.y2 == pytest.approx(1.005, rel=0.08), b
            assert b.y0 > 0, b
        elif b.kind == "angular":
            assert min(b.e, b.x, b.y, b.y0, b.pressure_centre) > 0, b
        else:
            assert b.bore < b.raceway < (b.bore + b.outside) / 2 and b.kr > 0, b


def test_ball_load_factors_meet_at_e():
    rows = ball_load_factors()
    assert rises([row.relative_load for row in rows]) and rises([row.e for row in rows])
    for row in rows:
        assert row.x + row.y * row.e == pytest.approx(1, abs=0.01), row


def test_keys_cover_every_diameter_and_fit_their_keyways():
    keys = parts.key_sizes()
    assert all(a.up_to == b.over for a, b in pairwise(keys))
    assert rises([key.width for key in keys]) and rises(parts.key_lengths())
    for key in keys:
        assert key.height / 2 < key.shaft_depth < key.height <= key.width < key.over / 2, key
        assert 0 < key.shaft_depth + key.hub_depth - key.height < 0.6, key
        assert key.width < key.shortest < key.longest and key.corner < key.hub_depth / 2, key
        assert parts.key_for(key.up_to) is key
    with pytest.raises(GeometryError, match="no standard key"):
        parts.key_for(keys[0].over)


def test_rings_fit_their_grooves():
    assert rises(parts.shaft_rings())
    for ring in parts.shaft_rings().values():
        depth = (ring.diameter - ring.groove_diameter) / 2
        assert 0 < depth < ring.radial_width and depth < ring.edge_margin, ring
        assert 0 < ring.groove_width - ring.thickness <= 0.2, ring
        assert min(ring.groove_capacity_kn, ring.ring_capacity_kn, ring.lug_height) > 0, ring


def test_lock_nuts_and_their_washers():
    assert rises(parts.lock_nuts())
    for nut in parts.lock_nuts().values():
        assert nut.diameter < nut.face <= nut.outside - 2 * nut.slot_depth + 1, nut
        assert nut.face < nut.washer_outside and nut.bore_to_tab < nut.diameter, nut
        assert 0 < nut.washer_thickness < nut.width and 4 * nut.pitch <= nut.width, nut
        assert 0 < nut.tab_width < nut.diameter / 2 and nut.slot_width > 0, nut


def test_seals_have_room_for_a_lip():
    for seal in parts.seals():
        assert 5 <= (seal.outside - seal.shaft) / 2 <= 25 and 5 <= seal.width <= 25, seal


def test_splines_match_their_designations():
    for s in parts.splines():
        assert s.designation == f"{s.teeth}x{s.minor:g}x{s.major:g}", s
        assert 1 < s.major / s.minor < 1.3, s
        assert 0.3 < s.teeth * s.tooth_width / (math.pi * s.minor) < 0.65, s


def test_screws_pass_their_holes_and_washers():
    sizes = list(parts.fasteners().values())
    assert rises([f.diameter for f in sizes]) and never_falls([f.pitch for f in sizes])
    for f in sizes:
        assert f.size == f"M{f.diameter:g}" and f.cap_head_height == f.diameter, f
        assert f.diameter < f.washer_bore <= f.clearance_hole < f.cap_head_diameter, f
        assert f.clearance_hole < f.hex_across_flats < f.washer_outside, f
        assert f.socket_across_flats < f.diameter and f.socket_depth < f.cap_head_height, f
        assert 0 < f.washer_thickness < f.hex_head_height < f.nut_height < f.diameter, f
    for standard in ("ISO 4017", "ISO 4762"):
        assert len(parts.screw_lengths(standard)) > 10 and rises(parts.screw_lengths(standard))


def test_plugs_cover_their_holes():
    assert never_falls([plug.diameter for plug in parts.plugs()])
    for plug in parts.plugs():
        assert plug.thread.startswith(f"M{plug.diameter:g}x"), plug
        assert max(plug.diameter, plug.across_flats * 2 / math.sqrt(3)) < plug.collar_diameter, plug
        assert min(plug.collar_thickness, plug.thread_length, plug.hex_height) > 0, plug


def test_fits_have_the_width_of_their_grade():
    """ISO 286-1: IT5 to IT11 are multiples of i = 0.45·∛D + 0.001·D µm, before rounding."""
    multiples = {5: 7, 6: 10, 7: 16, 8: 25, 9: 40, 10: 64, 11: 100}
    by_fit = defaultdict(list)
    for row in all_limits():
        by_fit[row.fit].append(row)
        D = math.sqrt(max(row.over, 1) * row.up_to)
        width = multiples[int(row.fit.lstrip("abcdefghjkmnprsDEFGHJKMNPS"))]
        width *= 0.45 * D ** (1 / 3) + 0.001 * D
        assert row.upper_um - row.lower_um == pytest.approx(width, rel=0.12, abs=1), row
        assert limits_of(row.fit, row.up_to) is row
        assert row.fit[0] != "H" or row.lower_um == 0, row
        assert row.fit[0] != "h" or row.upper_um == 0, row
    for rows in by_fit.values():
        assert all(a.up_to == b.over for a, b in pairwise(rows))


def test_materials_have_what_their_family_needs():
    assert len(materials()) == len(read_cells("materials.csv"))
    for m in materials().values():
        assert m.family in get_args(Family) and m.source and 900 < m.density < 9000, m
        if m.family != "other":
            assert 0 < m.yield_strength < m.ultimate_strength and m.treatment, m
            assert 60_000 < m.elastic_modulus <= 210_000 and 0.2 < m.poisson < 0.35, m
        if m.family in GEAR_FAMILIES:
            assert 0 < m.iso_bending_limit < m.iso_contact_limit and m.hardness > 0, m
            assert 0 < m.agma_bending_limit < m.agma_contact_limit, m
            assert m.lewis_limit == m.ultimate_strength // 3, m
            assert all(word in m.source for word in ("ISO:", "AGMA:", "Lewis:")), m


@pytest.mark.parametrize(
    ("name", "contact", "bending"),
    [
        ("C45", (0.925, 360), (0.240, 163)),
        ("42CrMo4", (1.313, 373), (0.425, 187)),
        ("34CrNiMo6", (1.313, 373), (0.425, 187)),
        ("AISI 4140", (1.313, 373), (0.425, 187)),
        ("AISI 4340", (1.313, 373), (0.425, 187)),
        ("AISI 1045", (1.0, 190), (0.455, 69)),
        ("EN-GJL-200", (1.033, 132), (0.256, 8)),
        ("EN-GJL-250", (1.033, 132), (0.256, 8)),
        ("EN-GJS-500-7", (1.434, 211), (0.350, 119)),
        ("EN-GJS-700-2", (1.434, 211), (0.350, 119)),
    ],
)
def test_iso_limits_lie_on_the_lines_of_iso_6336_5(name, contact, bending):
    m = materials()[name]
    for limit, (slope, intercept) in (m.iso_contact_limit, contact), (m.iso_bending_limit, bending):
        assert 0 <= slope * m.hardness + intercept - limit < 1  # rounded down


def test_agma_limits_of_steels_follow_from_their_hardness():
    treatments = {"carburised": Treatment.CARBURISED, "nitrided": Treatment.NITRIDED}
    for m in materials().values():
        if m.family in GEAR_FAMILIES[:4]:
            treatment = treatments.get(m.family, Treatment.THROUGH_HARDENED)
            grade = 2 if "grade 2" in m.source else 1
            hardness = 300 if m.family == "nitrided" else m.hardness  # of the core
            rule = (treatment, grade, hardness)
            assert 0 <= allowable_contact_stress(*rule) - m.agma_contact_limit < 1, m
            assert 0 <= allowable_bending_stress(*rule) - m.agma_bending_limit < 1, m
