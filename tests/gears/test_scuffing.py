"""Scuffing, micropitting and reversing loads, from the formulas to a spec's checks."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from gearcad.mechanics.gears.geometry import pair_geometry
from gearcad.mechanics.gears.iso6336 import micropitting, scuffing
from gearcad.mechanics.gears.iso6336.contact_path import whole_path
from gearcad.model.mesh_duty import Load
from gearcad.rating.gears.gear_set import rate_gear_set
from gearcad.rating.gears.inspection import cutting_data
from gearcad.rating.gears.report import rate_meshes
from gearcad.rating.pair import rate_pair
from tests.gears.test_gear_set import LOAD, METHODS, A, B, C, gear, mesh, settings
from tests.gears.test_gear_working import redo, seen_by
from tests.gears.test_pair import DUTY, SMALL, designed
from tests.published.iso6336_scuffing import FLUID, STEEL

FAST = """
[pair]
module = 12
teeth = [22, 60]
face_width = 110
profile_shift = [0.3, 0.1]
[duty]
power = 2500
input_speed = 1800
"""


def rated(text):
    return rate_pair(designed(text))


def failing(rating):
    return {check.name: check for check in rating.checks if not check.ok}


def test_the_flash_temperature_is_blok_s():
    pair = pair_geometry(5.0, (20, 50), 40.0)
    flanks, running = scuffing.Flanks(pair, 0.8, 6, STEEL), scuffing.Running(600.0, 10.0, 1e-9)
    flash = scuffing.flash_temperature(flanks, whole_path(pair), running, FLUID.oil(70, 1.0, 12))
    # At A, in SI units, where unrelieved teeth carry a third of the load.
    rho_1, rho_2 = pair.root_curvature[0] / 1000, pair.tip_curvature[1] / 1000
    load, radius = 600e3 / 3 / math.cos(math.radians(20)), rho_1 * rho_2 / (rho_1 + rho_2)
    band = 2 * math.sqrt(8 * load * radius / (math.pi * STEEL * 1e6))
    rubbing = abs(math.sqrt(200 * rho_1) - math.sqrt(80 * rho_2))
    blok = 1.11 * flash["mu_m"] * load * rubbing / (13_780 * math.sqrt(band))
    assert flash["theta_flmax"] == approx(blok, rel=0.005)


@pytest.mark.parametrize("helix", [0, 10, 25])
@pytest.mark.parametrize("relieved", [False, True])
def test_the_teeth_in_mesh_carry_the_whole_load_between_them(helix, relieved):
    pair = pair_geometry(3.0, (25, 70), 52.0, helix_angle=helix)
    points = whole_path(pair)
    carried = (points.share(6, relieved) * points.weight).sum() * pair.contact_ratio
    # Buttressing adds a little at the ends of unrelieved helical teeth.
    assert 1 - 1e-9 <= carried <= (1.08 if helix else 1 + 1e-9)


@pytest.mark.parametrize("edge", [(0.5, 0.5), (1.0, 0.6), (0.6, 1.0)])
def test_the_pieces_of_the_contact_ratio_factor_meet(edge):
    below, above = (scuffing.contact_ratio_factor(*np.add(edge, step)) for step in (-1e-9, 1e-9))
    assert below == approx(above)


@pytest.mark.parametrize(
    ("grade", "at_100", "stage", "charted"), [(220, 19, 5, 0.4), (460, 30.6, 10, 0.2)]
)
def test_the_permissible_film_is_that_of_the_standard_s_chart(grade, at_100, stage, charted):
    """Figure A.1 of ISO/TR 15144-1, as a public transcription reads it."""
    film = micropitting.film_in_test(micropitting.Fluid("mineral", grade, at_100, 890), stage)
    assert micropitting.permissible_film(film["lambda_GF"], 1.0) == approx(charted, rel=0.06)


@pytest.mark.parametrize("method", METHODS)
def test_a_plain_oil_scuffs_fast_gears_by_every_method(method):
    gears = f'[gears]\nrating = "{method}"\n'
    good, plain = (rated(f"{FAST}{gears}[oil]\nfzg_stage = {stage}\n") for stage in (12, 8))
    # θ_S − θ_oil, with X_L the same in both.
    lines = {line.symbol: line.value for line in good.calculation.lines}
    margins = [80 + 2.25 * lines["X_L_flash"] * stage**2 - lines["theta_oil"] for stage in (12, 8)]
    assert plain.scuffing_safety["flash"] / good.scuffing_safety["flash"] == approx(
        margins[1] / margins[0]
    )
    assert "fzg_stage" in failing(plain)["scuffing_flash"].advice
    assert plain.load_reserve < 1


def test_a_light_but_fast_case_can_be_the_worst():
    heavy, fast = Load(300.0, 200.0, 100.0), Load(200.0, 6000.0, 1.0, name="overspeed")
    both, alone = (
        rate_meshes([A, B], [mesh(A, B, *loads)], settings())[0]
        for loads in ((heavy, fast), (fast,))
    )
    assert both.scuffing_safety["flash"] == approx(alone.scuffing_safety["flash"], rel=0.02)
    assert "overspeed" in next(
        line.value for line in both.calculation.lines if line.symbol == "flash"
    )


def test_the_reserve_is_1_where_the_safety_is_just_enough():
    safety = rated(FAST).scuffing_safety
    for name, value in safety.items():
        limits = {"scuffing_flash": 0.1, "scuffing_integral": 0.1, f"scuffing_{name}": value}
        rating = rated(FAST + "[safety]\n" + "".join(f"{k} = {v}\n" for k, v in limits.items()))
        assert rating.source.rating.scuffing_reserve == approx(1)


def test_oil_that_is_too_hot_by_itself_fails_without_asking_for_larger_gears():
    rating = rated(SMALL + DUTY + "[oil]\nfzg_stage = 5\nworking_temperature = 85\n")
    assert "no gears pass" in failing(rating)["scuffing_integral"].advice
    assert rating.source.rating.scuffing_reserve > 0


@pytest.mark.parametrize("method", METHODS)
def test_relief_and_finish_count_only_as_the_cutting_table_states_them(method):
    def outcome(iso, quality=6):
        pair = designed(
            f'{FAST}[gears]\nrating = "{method}"\nquality = {quality}\niso = {{ {iso} }}\n'
        )
        rating = rate_pair(pair)
        lines = {line.symbol: line.value for line in rating.calculation.lines}
        return lines, " ".join(
            cutting_data(pair.gears["wheel"].gear, pair.spec.gears, (rating,)).notes
        )

    relieved, words = outcome("flank_roughness = 2.4")
    assert f"relieve the tips by {math.ceil(relieved['C_eff'])} to" in words
    assert (relieved["Ra"], "Ra 0.4" in words) == (approx(0.4), True)
    plain, words = outcome('flank_roughness = 2.4, profile_modification = "none"')
    assert (plain["C_a_tips"], "relieve" in words) == (0, False)
    assert plain["S_B"] < relieved["S_B"]
    assert outcome("", quality=8)[0]["X_Ca"] == 1


def test_the_working_can_be_redone_by_hand():
    rating = rated(FAST.replace("[duty]", "helix_angle = 12\n[duty]"))
    lines = {line.symbol: line for line in rating.calculation.lines}
    values = seen_by(0, lines)
    for symbol in (
        *("X_alphabeta", "rho_redC", "v_SigmaC", "X_L_flash", "mu_m", "X_G", "theta_flmax"),
        *("theta_Mi", "theta_Bmax", "theta_S", "S_B", "K_Bgamma", "X_R", "mu_mC", "theta_flaint"),
        *("theta_M", "theta_int", "S_intS", "p_dyn", "lambda_GF", "lambda_GFP", "S_lambda"),
    ):
        assert redo(lines[symbol].formula, values) == approx(values[symbol]), symbol


def test_micropitting_is_a_warning_that_a_finer_finish_cures():
    slow = SMALL + "[duty]\npower = 2.5\ninput_speed = 100\n[oil]\ngrade = 220\n"
    rough = rated(slow)
    (warning,) = (notice for notice in rough.warnings if notice.name == "micropitting")
    assert not failing(rough)
    cure = float(warning.message.split(". Ra ")[1].split()[0])
    smooth = rated(f"{slow}[gears.iso]\nflank_roughness = {6 * cure}\n")
    assert "micropitting" not in {notice.name for notice in smooth.warnings}


def test_gears_of_other_metals_say_that_scuffing_is_not_rated():
    light = gear("b", 50, material="AlSi7Mg")
    (rating,) = rate_meshes(
        [A, light], [mesh(A, light, LOAD, pins={"sigma_FP": 50})], settings(rating="lewis")
    )
    assert rating.scuffing_safety is None
    assert "scuffing_not_rated" in {notice.name for notice in rating.warnings}


def test_pinned_fast_spur_gears_draw_a_warning():
    names = [{w.name for w in rated(text).warnings} for text in (FAST, SMALL + DUTY)]
    assert ["fast_spur" in each for each in names] == [True, False]


@pytest.mark.parametrize("method", METHODS)
def test_a_reversing_duty_takes_30_percent_off_the_root_but_not_twice_off_an_idler(method):
    meshes = [mesh(A, B, LOAD), mesh(B, C, Load(400.0, 500.0, 5000.0))]
    one_way = settings(rating=method)
    plain, reversing = (
        rate_gear_set([A, B, C], meshes, replace(one_way, reversing=way)).gears
        for way in (False, True)
    )
    assert reversing["a"].bending / plain["a"].bending == approx(0.7)
    assert reversing["b"].bending == approx(plain["b"].bending)
    assert reversing["a"].pitting == plain["a"].pitting


def test_a_reversing_pair_is_rated_for_scuffing_with_either_gear_driving():
    text = FAST.replace("[0.3, 0.1]", "[0.6, -0.4]") + "reversing = {}\n"
    plain, reversing = (rated(text.format(way)) for way in ("false", "true"))
    assert reversing.factors["Y_M"] == approx((0.7, 0.7))
    # The wheel drives into the pinion's long addendum, which is three times the recess or more.
    lines = {line.symbol: line.value for line in reversing.calculation.lines}
    assert lines["X_Q"] == approx(max(1.4 - 4 / 15 * lines["eps_1"] / lines["eps_2"], 0.6))
    assert reversing.scuffing_safety["integral"] < plain.scuffing_safety["integral"]


def test_a_tip_relief_that_takes_the_tips_out_of_contact_fails():
    def with_relief(amount):
        return failing(rated(f"{FAST}[gears]\niso = {{ tip_relief = {amount} }}\n"))

    assert "tip_relief" not in with_relief(590)
    assert with_relief(610)["tip_relief"].limit == 0.05 * 12_000
