"""Clutches, disc springs and gear pumps."""

from math import pi

from gearcad.mechanics.accessories import clutch, pump, spring
from tests.published.case import Comparison

BHANDARI = "Bhandari, Design of Machine Elements, as worked in the FOSSEE Scilab companion"
SOLUTIONS = "Instructor's solution manual to Shigley's Mechanical Engineering Design"


def comparisons():
    case, torque = "Bhandari 11.10, cone clutch", 30_000 / (500 * pi / 30)
    force = clutch.engaging_force(torque, 0.2, 300, 270, 12.5)
    yield Comparison(case, BHANDARI, "engaging force, N", 4351.25, force)
    # The book's pressure belongs to the root of its cubic, before that is rounded to 270 mm.
    force = clutch.engaging_force(torque, 0.2, 300, 270.817, 12.5)
    pressure = clutch.lining_pressure(force, 300, 270.817)
    yield Comparison(case, BHANDARI, "lining pressure, MPa", 0.35, pressure)
    yield Comparison(
        "Bhandari 11.8, plate clutch",
        BHANDARI,
        "torque of 8 faces, N·m",
        119.28,
        8 * clutch.slip_torque(2650.72, 0.1, 150, 75, 90),
    )
    case, force = (
        "Shigley problem 16-19, cone clutch",
        clutch.engaging_force(200, 0.26, 330, 306, 11.31),
    )
    yield Comparison(case, SOLUTIONS, "engaging force, N", 949, force)
    pressure = 1000 * clutch.lining_pressure(force, 330, 306)
    yield Comparison(case, SOLUTIONS, "lining pressure, kPa", 82.2, pressure)
    # The book takes E = 207 GPa, where DIN 2092 takes 206.
    disc = spring.Disc(154.818, 88.468, 2.653, 3.979)
    yield Comparison(
        "Bhandari 10.26, disc spring",
        BHANDARI,
        "force when flat, N",
        4500,
        spring.disc_force(disc, disc.height) * 207 / 206,
        unmatched="The book uses Almen and László's own shape factor, 0.5 % under DIN 2092's K1.",
    )
    # The note leaves out the small term in the base pitch.
    yield Comparison(
        "Gear pump",
        "UHE, Formula to calculate gear pump displacement",
        "displacement, cm³",
        19.52,
        pump.displacement(50.39, 42.06, 0.0, 16.14),
    )
