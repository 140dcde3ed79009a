"""Geometry and tooth thickness from KHK's gear reference and Machinery's Handbook."""

from gearcad.mechanics.gears.geometry import gear_geometry, pair_geometry
from gearcad.mechanics.gears.involute import involute
from gearcad.mechanics.gears.tooth_size import over_pins, span, teeth_spanned
from tests.published.case import Comparison, checked_pair
from tests.published.iso6336_examples import rows

INCH = 25.4


def shifted_pair():
    case = "KHK profile-shifted spur pair"
    source = "KHK Gear Technical Reference, table 4.3, as transcribed at bolsover.com"
    pair = pair_geometry(3, (12, 24), 10, profile_shift=(0.6, 0.36))
    for quantity, published, computed in (
        ("inv α_w", 0.034316, involute(pair.working_pressure_angle)),
        ("α_wt", 26.0886, pair.working_pressure_angle),
        ("y", 0.83329, pair.centre_distance / 3 - 18),
        ("a", 56.4999, pair.centre_distance),
        ("h", 6.37, pair.pinion.tooth_depth),
        ("ε_α", 1.202, pair.contact_ratio),
    ):
        yield Comparison(case, source, quantity, published, float(computed))
    for quantity, published, computed in (
        ("d_b", (33.8289, 67.6579), [g.base_diameter for g in pair.gears]),
        ("d_w", (37.667, 75.333), pair.working_diameters),
        ("h_a", (4.42, 3.7), [(g.tip_diameter - g.reference_diameter) / 2 for g in pair.gears]),
        ("d_a", (44.84, 79.4), [g.tip_diameter for g in pair.gears]),
        ("d_f", (32.1, 66.66), [g.root_diameter for g in pair.gears]),
    ):
        for i, role in enumerate(("pinion", "wheel")):
            yield Comparison(case, source, f"{quantity}, {role}", published[i], float(computed[i]))


def shifted_helical_pair():
    source = "KHK Gear Technical Reference, normal system, as transcribed at bolsover.com"
    published = {
        "alpha_t": "22.79588", "alpha_wt": "23.1126", "a": "125.000", "d": "41.569 207.846",
        "d_b": "38.322 191.611", "d_w": "41.667 208.333", "h": "6.748", "d_a": "48.154 213.842",
        "d_f": "34.658 200.346",
    }  # fmt: skip
    computed = checked_pair("""
        [pair]
        module = 3
        teeth = [12, 60]
        face_width = 30
        helix_angle = 30
        profile_shift = [0.09809, 0]
    """)
    return rows("KHK profile-shifted helical pair", source, published, computed)


def khk_span():
    case, source = "KHK span", "KHK Gear Technical Reference, table 5.10"
    gear = gear_geometry(3, 24, profile_shift=0.4)
    yield Comparison(case, source, "k", 4, float(teeth_spanned(gear)))
    yield Comparison(case, source, "W_k", 32.8266, float(span(gear, teeth_spanned(gear))))


def handbook():
    """Gears of diametral pitch 1, in inches."""
    book = "Machinery's Handbook, 26th edition, checking gear size"
    for teeth, size in ((12, 14.3578), (20, 22.39), (40, 42.4217), (90, 92.4437)):
        computed = float(over_pins(gear_geometry(INCH, teeth), 1.728 * INCH)) / INCH
        yield Comparison("Handbook over pins", f"{book}, table 1", f"M, z {teeth}", size, computed)
    spans = ((12, 2, 4.5963), (18, 2, 4.6803), (19, 3, 7.6464), (28, 4, 10.7246), (81, 9, 26.2275))
    for teeth, count, size in spans:
        gear = gear_geometry(INCH, teeth)
        row = "Handbook span", f"{book}, table 10"
        yield Comparison(*row, f"k, z {teeth}", count, float(teeth_spanned(gear)))
        yield Comparison(*row, f"W_k, z {teeth}", size, float(span(gear, count)) / INCH)


def comparisons():
    yield from shifted_pair()
    yield from shifted_helical_pair()
    yield from khk_span()
    yield from handbook()
