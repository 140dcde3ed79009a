"""A KISSsoft report for the planetary first stage of the NREL 5 MW gearbox, to ISO 6336:2006.

Its sun and planet are an external spur pair that steps the speed up. The ring is through-hardened;
internal teeth are not rated, so only the factors of its material are compared.
"""

from math import pi

from gearcad.mechanics.gears.geometry import gear_geometry
from gearcad.mechanics.gears.iso6336 import bending, dynamics, life, load_sharing, pitting
from gearcad.mechanics.gears.iso6336.inputs import Family, Material, Member
from gearcad.mechanics.gears.tooth_size import ideal_pin_diameter, over_pins
from tests.published.case import checked_pair
from tests.published.iso6336_examples import rows

SOURCE = "KISSsoft 03/2017 report to ISO 6336:2006, in gfsReboucas/Drivetrain"
RPM = 1124.7e6 / (3 * 60 * 175_200)  # of the sun, seen from the carrier
# K_A is 1.25 times the 1.1 for load sharing among the planets. K_Hβ, C_R and Y_M are inputs. A
# planet meets the sun once a turn and the sun meets three planets, so each has its own `life`.
SPEC = f"""
[pair]
module = 45
teeth = [19, 17]
face_width = 491
profile_shift = [0.6170, 0.8021]
centre_distance = 863
[duty]
power = {999_650.9 / 3 * RPM * pi / 30_000}
input_speed = {RPM}
application_factor = 1.375
life = {{life}}
[oil]
grade = 220
[gears]
iso.edition = 2006
factors.sigma_Flim = 430
factors.K_Hbeta = 1.15
factors.C_R = 0.862
factors.Y_M = [1, 0.7]
"""
SUN_AND_PLANET = {
    "alpha_wt": "28.118", "d_a": "978.808 905.470", "d_f": "798.030 724.692",
    "d_w": "910.944 815.056", "d_Nf": "845.350 762.541", "d_Ff": "825.979 748.795",
    "s_an": "32.599 26.588", "zeta_f": "-1.341 -0.967", "eps_alpha": "1.115",
    "M_dK": "1050.690 1008.755", "D_M": "94.950 106.193",
    "F_t": "779454.877", "f_pt": "33", "f_pb": "31.0", "f_falpha": "33", "f_Hbeta": "21",
    "y_p": "2.325", "y_f": "2.475", "c_prime": "12.362", "c_gamma_alpha": "13.426",
    "c_gamma_beta": "11.412", "K_v": "1.01", "K_Fbeta": "1.12", "K_Halpha": "1.00",
    "K_Falpha": "1.00", "Y_F": "1.56 1.44", "Y_S": "2.06 2.14", "h_Fe": "64.83 65.24",
    "alpha_Fen": "30.75 33.33", "s_Fn": "101.18 104.13", "rho_F": "18.12 17.19",
    "sigma_F0": "113.46 108.94", "sigma_F": "175.90 168.90", "Y_deltarelT": "1.003 1.005",
    "Y_X": "0.800", "Y_NT": "0.888 0.906", "sigma_FG": "586.11 419.35", "S_F": "3.33 2.48",
    "Z_H": "2.06", "Z_eps": "0.981", "sigma_H0": "759.92", "Z_D": "1.04", "Z_B": "1.05",
    "sigma_H": "996.13 1002.73", "Z_L": "1.020", "Z_v": "0.961", "Z_R": "1.024",
    "Z_NT": "0.909 0.937", "sigma_HG": "1368.61 1410.69", "S_H": "1.37 1.41",
}  # fmt: skip
RING = {
    "y_p": "5.419", "y_f": "6.071", "C_ay": "8.5", "Z_L": "1.038", "Z_v": "0.916", "Z_R": "1.025",
    "Z_W": "1.135", "Z_NT": "0.940", "Y_deltarelT": "1.003", "Y_RrelT": "0.957", "Y_X": "0.850",
    "Y_NT": "0.907",
}  # fmt: skip


def sun_and_planet():
    sun, planet = (checked_pair(SPEC.format(life=turns * 175_200)) for turns in (3, 1))
    computed = {k: (v[0], planet[k][1]) if isinstance(v, tuple) else v for k, v in sun.items()}
    gears = gear_geometry(45, 19, profile_shift=0.617), gear_geometry(45, 17, profile_shift=0.8021)
    computed["M_dK"] = tuple(map(over_pins, gears, (95, 110)))
    computed["D_M"] = tuple(map(ideal_pin_diameter, gears))
    return rows("NREL 5 MW gearbox, stage 1", SOURCE, SUN_AND_PLANET, computed, ("sun", "planet"))


def ring():
    hard = Material(Family.CASE_CARBURISED, 1500, 430, hardness=650, yield_strength=850)
    soft = Material(Family.THROUGH_HARDENED, 700, 290, hardness=240, yield_strength=1000)
    members = Member(hard, flank_roughness=4.8), Member(soft, flank_roughness=8.0)
    speed, cycles = 1.6, 381.6e6
    curvature = 1 / (1 / 110.993 - 1 / 365.623)  # from the flanks' radii at the pitch point

    def running_in(deviation):
        return sum(load_sharing.profile_running_in(m, deviation, speed) for m in (hard, soft)) / 2

    computed = {
        "y_p": running_in(35.7),
        "y_f": running_in(40.0),
        "C_ay": dynamics.running_in_relief(700),
        "Z_L": pitting.lubricant_factor(700, 220),
        "Z_v": pitting.velocity_factor(700, speed),
        "Z_R": pitting.roughness_factor(700, 6.4, curvature),
        "Z_W": pitting.work_hardening_factor(members, curvature, 56 / 17, 220 * speed, 2006),
        "Z_NT": life.life_factor(life.contact_knees(soft.family), cycles),
        "Y_deltarelT": bending.notch_sensitivity_factor(soft, 129.40 / (2 * 22.24)),
        "Y_RrelT": bending.surface_factor(soft.family, 20.0),
        "Y_X": bending.size_factor(soft.family, 45),
        "Y_NT": life.life_factor(life.bending_knees(soft.family), cycles),
    }
    return rows("NREL 5 MW gearbox, stage 1, ring", SOURCE, RING, computed)


def comparisons():
    yield from sun_and_planet()
    yield from ring()
