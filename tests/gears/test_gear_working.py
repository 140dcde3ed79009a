"""The formulas printed in an ISO 6336 report give the values printed beside them."""

import math
import re
import tomllib

import pytest

from gearcad.rating.pair import rate_pair
from gearcad.sizing.search import design
from gearcad.spec.load import parse_spec

DEGREE = math.pi / 180
FUNCTIONS = {
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "pi": math.pi,
    "sinrad": math.sin,
    "sin": lambda angle: math.sin(angle * DEGREE),
    "cos": lambda angle: math.cos(angle * DEGREE),
    "tan": lambda angle: math.tan(angle * DEGREE),
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
}
# From print to Python, in order. A space between two factors is a product.
REWRITES = (
    (r"sin\(π", "sinrad(π"),
    (r"(cos|sin|tan)([²³])(\w+)", r"\1(\3)\2"),
    (r"(cos|sin|tan) (\w+)", r"\1(\2)"),
    (r"√(\w+\([^()]*\)|\w+)", r"√(\1)"),
    (r"\|(.*)\|", r"abs(\1)"),
    (r"(max|mean)\((\w+)\)", r"\2_\1"),
    (r"([\w)²³⁴¼π]) (?=[\w(√∛π])", r"\1*"),
)
SIGNS = {"√": "sqrt", "∛": "cbrt", "π": "pi", "−": "-", "^": "**", "¼": "0.25"}
POWERS = {"²": "**2", "³": "**3", "⁴": "**4"}
REDONE = (
    *("d", "d_b", "d_a", "d_f", "h", "d_w", "eps_beta", "F_t", "v", "w", "f_pb", "z_n", "C_B"),
    *("c_prime", "c_gamma_alpha", "c_gamma_beta", "n_E1", "N", "N_S", "B_p", "B_f", "K_v", "f_sh"),
    *("F_betax", "F_betay", "Z_H", "Z_eps", "Z_beta", "sigma_H0", "M", "Z_B", "Z_D", "rho_red"),
    *("Z_L", "Z_v", "Z_R", "sigma_HG", "q_s", "Y_F", "Y_S", "Y_beta", "sigma_F0", "sigma_F"),
    *("Y_deltarelT", "sigma_FG"),
)


def python(formula):
    for pattern, replacement in REWRITES:
        formula = re.sub(pattern, replacement, formula)
    return formula.translate(str.maketrans(SIGNS | POWERS))


def redo(formula, values):
    """The formula's first clause, with the letters that its later clauses define."""
    first, *rest = re.split(r"; |, (?=[A-Za-z]+ = |with |below |at |past |above )", formula)
    names = {**FUNCTIONS, **values}
    for clause in reversed(rest):
        if defined := re.fullmatch(r"(\w+) = (.*)", clause):
            names[defined[1]] = eval(python(defined[2]), names)
    return eval(python(first), names)


def seen_by(gear, lines):
    values = {"E": 206_000}
    pinion = int(lines["z"].value[1] < lines["z"].value[0])
    for symbol, line in lines.items():
        values[symbol] = line.value
        if isinstance(line.value, tuple):
            values[symbol] = line.value[gear]
            values[f"{symbol}_mate"] = line.value[1 - gear]
            values[f"{symbol}_1"] = line.value[pinion]
            values[f"{symbol}_2"] = line.value[1 - pinion]
            values[f"{symbol}_max"] = max(line.value)
            values[f"{symbol}_mean"] = sum(line.value) / 2
    return values | {"e": min(values["eps_beta"], 1)}


@pytest.mark.parametrize("edition", [2019, 2006])
@pytest.mark.parametrize(
    ("teeth", "helix", "wheel", "speed", "life", "running"),
    [
        ([21, 67], 0, "42CrMo4", 100, 200, "below"),
        ([67, 21], 8, "31CrMoV9", 1000, 20_000, "below"),
        ([25, 50], 20, "18CrNiMo7-6", 11_000, 5000, "at"),
        ([25, 50], 0, "18CrNiMo7-6", 20_000, 5000, "past"),
        ([25, 50], 20, "18CrNiMo7-6", 30_000, 5000, "above"),
    ],
)
def test_the_working_can_be_redone_by_hand(edition, teeth, helix, wheel, speed, life, running):
    spec = f"""
        [pair]
        module = 3
        teeth = {teeth}
        face_width = [34, 30]
        helix_angle = {helix}
        profile_shift = [0.3, 0.2]
        backlash = 0.08
        material = ["18CrNiMo7-6", "{wheel}"]
        bearing_span = 150
        pinion_offset = 30
        shaft_diameter = 45
        [duty]
        power = {speed / 30}
        input_speed = {speed}
        life = {life}
        [gears.iso]
        edition = {edition}
    """
    rating = rate_pair(design(parse_spec(tomllib.loads(spec))))
    lines = {line.symbol: line for line in rating.calculation.lines}
    assert f"{running} resonance" in lines["K_v"].formula
    for gear in (0, 1):
        values = seen_by(gear, lines)
        for symbol in REDONE:
            assert redo(lines[symbol].formula, values) == pytest.approx(values[symbol]), symbol
