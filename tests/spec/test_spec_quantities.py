"""Quantities as people write them. Expected values follow from the units' definitions."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

from gearcad.spec.values import quantities as q

LBF = 4.4482216152605  # N


def read(kind, value):
    return TypeAdapter(kind).validate_python(value)


@pytest.mark.parametrize(
    ("kind", "texts", "value"),
    [
        (q.Power, [15, "15", "15kW", "15 KW", " 15 kw ", "15\xa0kW", "15000 W", "0.015 MW"], 15),
        (q.Power, ["7,5 kW", "7.5 kilowatts", "7 1/2 kW", "7½ kW", "7.5e3 W", "+7.5"], 7.5),
        (q.Power, ["20 hp", "20HP", "20 bhp"], 20 * 550 * 0.3048 * LBF / 1000),
        (q.Power, ["20 PS", "20 ps", "20 cv"], 20 * 0.73549875),
        (q.Power, ["0,750 kW", ",75 kW", ".75", "750 watts"], 0.75),
        (q.Power, ["1,450.5 kW", "1.450,5 kW", "1 450,5 kW", "1'450.5 kW"], 1450.5),
        (q.InputSpeed, ["1450 r/min", "1450 min^-1", "1450 1/min", "1450/min", "1450 min⁻¹"], 1450),
        (q.InputSpeed, ["1450 RPM", "1 450 rpm", "1450 U/min", "1450 min-1", "1450 r.p.m."], 1450),
        (q.Speed, ["100 rad/s"], 3000 / math.pi),
        (q.Speed, ["120.833 rpm"], 120.833),
        (q.Torque, ["110 Nm", "110 N·m", "110 N m", "110 N*m", "110 N-m", "0.11 kNm"], 110),
        (q.Torque, ["80 lbf ft", "80 ft-lb", "80 ft·lbf", "80 ft-lbs", "960 in lb"], 24.384 * LBF),
        (q.Mass, ["77 lb", "77 lbs", "77 pounds"], 77 * 0.45359237),
        (q.Force, ["100 lbf", "100 lb", "0.1 kip"], 100 * LBF),
        (q.Angle, ["20°", "20 deg", "20º", "20 degrees"], 20),
        (q.Position, ["−5 mm", "-0,5 cm"], -5),
        (q.Length, ["1.5 in", '1.5"', "1 1/2 in", "1-1/2 inch", "3.81 cm"], 38.1),
        (q.Stress, ["1 ksi", "1000 psi"], 1000 * LBF / 645.16),
        (q.Stress, ["2 N/mm²", "2 N/mm^2", "20 bar", "2 mpa"], 2),
        (q.Volume, [2, "2 m³", "2 m^3", "2 m**3", "2000 L"], 2),
        (q.Temperature, ["212 °F", "373.15 K", "100°C", "100 ℃"], 100),
        (q.Micrometres, [0.8, "0.8 µm", "0.8 um", "0.0008 mm"], 0.8),
        (q.Percent, [2, "2 %", "2%", "2 percent"], 2),
        (q.Ratio, [12, "12:1", "12 : 1", "24/2", "12 to 1"], 12),
        (q.Ratio, ["1:5", "1 : 5", "0,2"], 0.2),
        (q.Module, ["8 DP", "8dp", "DP 8", "8 /in", "8 1/in", "8 teeth/inch", "0.125 in"], 3.175),
        (q.Life, ["20 years", "20 yr", "175200 h", "175 200 hours", "7300 days"], 175200),
        (q.Teeth, [42, 42.0, "42"], 42),
    ],
)
def test_spellings(kind, texts, value):
    for text in texts:
        # Converted values keep twelve digits.
        assert read(kind, text) == pytest.approx(value, rel=1e-11), text


def test_inches_give_the_very_same_float():
    assert read(q.Length, "1.5 in") == 38.1


@pytest.mark.parametrize(
    "text",
    ["1e9 cycles", "10^9 cycles", "10⁹ Cycles", "1 x 10^9 revs", "1,000,000,000 cycles"],
)
def test_life_in_cycles(text):
    assert read(q.Life, text) == "1000000000 cycles"


@pytest.mark.parametrize(
    ("kind", "value", "cause"),
    [
        (q.Speed, "1,450 rpm", "ambiguous.*1450 or 1.45"),
        (q.InputSpeed, "1.450 rpm", "ambiguous"),
        (q.Life, "20.000 h", "ambiguous.*20000"),
        (q.Speed, "50 Hz", "ambiguous"),
        (q.Mass, "2 tons", "ambiguous"),
        (q.Power, "4 mW", "ambiguous"),
        (q.Power, 0, "zero"),
        (q.Power, "-3 kW", "negative"),
        (q.Power, 1e-300, "too small"),
        (q.Power, math.nan, "NaN"),
        (q.Power, math.inf, "infinite"),
        (q.Power, 10**400, "too large"),
        (q.Power, "nan kW", "not a number"),
        (q.Power, True, "not a number"),
        (q.Power, "1.2.3 kW", "not a number"),
        (q.Power, "15 kg", "wrong kind of unit: kg measures a mass; expected a power"),
        (q.Power, "15 kWh", 'did you mean "kW"'),
        (q.Power, "5-7 kW", "unknown unit"),
        (q.Life, "5 ms", "unknown unit"),
        (q.Life, "0 cycles", "zero"),
        (q.Ratio, "12:0", "zero"),
        (q.Module, "0 DP", "zero"),
        (q.Teeth, 20.5, "not whole"),
        (q.Teeth, 401, "limit of 400"),
        (q.Positive, "2 mm", "wrong kind"),
    ],
)
def test_refusals_name_their_cause(kind, value, cause):
    with pytest.raises(ValidationError, match=cause):
        read(kind, value)


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.text("0123456789.,e+-/:^ x²½٣kWdpin", max_size=12), st.sampled_from(range(3)))
def test_any_text_is_refused_or_in_range(text, which):
    quantity = (q.Power, q.Ratio, q.Module)[which].__metadata__[0]
    try:
        value = quantity.read(text)
    except ValueError as error:
        assert "; expected " in str(error)
    else:
        assert 0 < value <= quantity.high
