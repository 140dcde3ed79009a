"""Rolling bearings: life, reliability, duty cycles and tapered pairs."""

import numpy as np

from gearcad.mechanics.bearings import life, loads
from gearcad.mechanics.bearings.life import BALL_EXPONENT as BALL
from gearcad.mechanics.bearings.life import ROLLER_EXPONENT as ROLLER
from tests.published.shafts import REPORT, SHIGLEY, rows


def shigley():
    rating = life.required_rating(2, life.million_turns(5000, 1725), BALL)
    yield from rows("Shigley example 11-1", SHIGLEY, ("rating needed, kN", 16.1, rating))

    turns = life.million_turns(30000, 300)
    factor = life.weibull_life_factor(0.99, 0.02, 4.459, 1.483, linear=True)
    yield from rows(
        "Shigley example 11-3",
        SHIGLEY,
        ("life, 10⁶ turns", 540, turns),
        ("rating needed, lbf", 6696, life.required_rating(1.2 * 413, turns, BALL, factor)),
    )

    shares, speeds = [0.1, 0.1, 0.3, 0.5], [2000, 3000, 3000, 2400]
    forces = np.multiply([794, 626, 878, 668], [1.1, 1.25, 1.1, 1.25])
    yield from rows(
        "Shigley example 11-5",
        SHIGLEY,
        ("mean speed, rpm", 2600, life.mean_speed(shares, speeds)),
        ("mean load, lbf", 884, life.mean_load(shares, speeds, forces, BALL)),
    )


def tapered_pair():
    radial, K = np.array([2170, 2654]), 1.5
    induced = loads.induced_thrust(radial, K, 0.47)
    axial = np.array(loads.opposed_pair_thrusts(tuple(induced), 1690))
    load = loads.equivalent_load(radial, axial, 0.6 / K, 0.4, K)
    factor = life.weibull_life_factor(0.995, 0, 4.48, 1.5, linear=True)
    # Timken rates at 90·10⁶ turns.
    rating = life.required_rating(load, life.million_turns(5000, 800) / 90, ROLLER, factor)
    return rows(
        "Shigley example 11-8",
        SHIGLEY,
        ("induced thrust A, N", 680, induced[0]),
        ("induced thrust B, N", 832, induced[1]),
        ("equivalent load A, N", 4651, load[0]),
        ("equivalent load B, N", 2654, load[1]),
        ("rating needed A, N", 11486, rating[0]),
        ("rating needed B, N", 6554, rating[1]),
    )


def catalogue():
    turns = life.rating_life(55.3, 10, BALL)
    yield from rows(
        "SKF 6309",
        "SKF, Rolling bearings, calculation example",
        ("L10, 10⁶ turns", 169, turns),
        ("L10, h", 940, life.hours(turns, 3000)),
    )
    for percent, a1 in {90: 1, 95: 0.62, 96: 0.53, 97: 0.44, 98: 0.33, 99: 0.21}.items():
        figure = f"a1 at {percent} %", a1, life.reliability_factor_1990(percent / 100), 0.005
        yield from rows("ISO 281:1990", "SKF ConCentra manual", figure)
    for percent, a1 in {90: 1, 95: 0.64, 99: 0.25}.items():
        figure = f"a1 at {percent} %", a1, life.reliability_factor(percent / 100), 0.005
        yield from rows("ISO 281:2007", "ISO 281:2007 (third-party transcription)", figure)


def reports():
    def needed(load, exponent):
        return life.required_rating(1.2 * load, 1000, exponent, 0.21) / 1000

    yield from rows(
        "Marine gearbox, input bearings",
        REPORT,
        ("rating needed at A, ball, kN", 29.2, needed(1447, BALL)),
        ("rating needed at A, roller, kN", 22.0, needed(1447, ROLLER)),
        ("rating needed at B, ball, kN", 8.36, needed(414, BALL)),
    )
    mixed = life.duty_life(415e3, [0.7, 0.3], [3000, 1875], [15878, 15878], ROLLER)
    yield from rows(
        "Tug gearbox, bearings",
        REPORT,
        ("NU 226 at two speeds, h", 331666, mixed),
        ("NU 1034, 10⁶ turns", 1050, life.rating_life(320e3, 39696, ROLLER)),
    )


def comparisons():
    for case in (shigley, tapered_pair, catalogue, reports):
        yield from case()
