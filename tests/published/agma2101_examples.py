"""The worked examples of ANSI/AGMA 2101-E25, and Shigley's examples 14-4 and 14-5."""

import numpy as np

from gearcad.mechanics.gears import agma2101 as agma
from gearcad.mechanics.gears import agma_strength as strength
from gearcad.mechanics.gears.agma908 import pitch_point_pitting_factor
from gearcad.mechanics.gears.agma_strength import Treatment
from gearcad.mechanics.gears.geometry import pair_geometry
from tests.published.case import Comparison

STANDARD = "ANSI/AGMA 2101-E25 annex {}, via github.com/afuentesaz/AGMAStandards"
SHIGLEY = "Shigley, 10th edition, example {}, via github.com/acmeanvil/Cruncha"
PSI, LBF, HP = 0.006894757, 4.448222, 0.7456999

# The pair of both annexes. The standard gives Z_E, Z_I and Y_J.
PAIR = pair_geometry(4.5, (15, 63), 76.2, 20.0, 11.0, distance=182.88)
D_W1 = PAIR.working_diameters[0]
K_HPF = agma.pinion_proportion_factor(76.2, D_W1)
K_HPM = agma.pinion_proportion_modifier(67.56 / 331.72)
K_HMA = agma.mesh_alignment_factor(76.2, agma.Enclosure.PRECISION)
K_H = agma.load_distribution_factor(K_HPF, K_HPM, K_HMA, K_Hmc=agma.correction_factor(True))
PITTING = strength.pitting_curve(Treatment.CARBURISED)
BENDING = strength.bending_curve(Treatment.CARBURISED, 600.0)
SIGMA_HP = strength.allowable_contact_stress(Treatment.CARBURISED, 2, 600.0)
SIGMA_FP = strength.allowable_bending_stress(Treatment.CARBURISED, 2, 600.0)


def _rows(case, source, figures):
    for name, (published, computed) in figures.items():
        if np.ndim(published) == 0:
            yield Comparison(case, source, name, published, float(computed))
            continue
        for i, (one, other) in enumerate(zip(published, computed, strict=True), 1):
            yield Comparison(case, source, f"{name} [{i}]", one, float(other))


def _annex_stresses(torque, speed):
    K_v = agma.dynamic_factor(agma.pitch_line_speed(speed, D_W1), 6)
    load = agma.tangential_load(torque, D_W1) * K_v * K_H
    m_t = PAIR.pinion.transverse_module
    bending = np.array([agma.bending_stress(load, 76.2, m_t, J) for J in (0.505, 0.521)])
    return K_v, agma.contact_stress(load, 76.2, D_W1, 190.0, 0.231), bending


def _annex_b():
    K_v, sigma_H, sigma_F = _annex_stresses(1494.0, 1450.0)
    cycles = 60 * 10000 * 1450 / np.array([1, PAIR.ratio])
    Z_N, Y_N = strength.life_factor(PITTING, cycles), strength.life_factor(BENDING, cycles)
    S_H = agma.permissible_stress(SIGMA_HP, Z_N) / sigma_H
    S_F = agma.permissible_stress(SIGMA_FP, Y_N) / sigma_F
    F_t, v_t = agma.tangential_load(1494.0, D_W1), agma.pitch_line_speed(1450.0, D_W1)
    power = F_t * v_t / 1000
    return {
        "d, mm": ((68.763374, 288.806171), [gear.reference_diameter for gear in PAIR.gears]),
        "d_w1, mm": (70.338462, D_W1),
        "v_t, m/s": (5.340224, v_t),
        "F_t, N": (42480.314682, F_t),
        "P, kW": (226.854406, power),
        "K_v": (1.078395, K_v),
        "K_Hpf": (0.108324, K_HPF),
        "K_Hpm": (1.1, K_HPM),
        "K_Hma": (0.105069, K_HMA),
        "K_H": (1.17938, K_H),
        "Z_N": ((0.902401, 0.932688), Z_N),
        "Y_N": ((0.93988, 0.964201), Y_N),
        "sigma_H, MPa": (1255.114556, sigma_H),
        "S_H": ((1.114417, 1.15182), S_H),
        "sigma_F, MPa": ((306.271849, 296.866188), sigma_F),
        "S_F": ((1.38095, 1.461569), S_F),
        "P_azu, kW": ((281.736437, 300.965462), power * S_H**2),
        "P_ayu, kW": ((313.274509, 331.563391), power * S_F),
        "C_SF": (1.241926, min(S_H) ** 2),
        "K_SF": (1.38095, min(S_F)),
    }


def _annex_d():
    torque = np.array([700, 800, 900, 1000, 1200, 1500])
    speed = np.array([3052, 2670, 2374, 2136, 1780, 1424])
    hours = np.array([1000, 2000, 4000, 1500, 1000, 500])
    K_v, sigma_H, sigma_F = _annex_stresses(torque, speed)
    cycles = [60 * hours * speed, 60 * hours * speed / PAIR.ratio]

    def life(curve, ratios, gear):
        return hours.sum() / strength.miner_damage(curve, ratios, cycles[gear])

    # fmt: off
    return {
        "K_v": ((1.108759, 1.102643, 1.097519, 1.093105, 1.085901, 1.077762), K_v),
        "sigma_H, MPa": (
            (871.137549, 928.71314, 982.757604, 1033.832248, 1128.768482, 1257.263182), sigma_H),
        "N_f_H1": (
            (7.596093e17, 4.700059e16, 4.018646e15, 4.439981e14, 9.738288e12, 8.969518e10),
            strength.cycles_to_failure(PITTING, sigma_H / SIGMA_HP)),
        "sigma_F1, MPa": (
            (147.541371, 167.688596, 187.773013, 207.797586, 247.71374, 307.321358), sigma_F[0]),
        "sigma_F2, MPa": (
            (143.01035, 162.538851, 182.006471, 201.416087, 240.106409, 297.883466), sigma_F[1]),
        "L_H, h": ((2.0499e7, 8.609578e7), [life(PITTING, sigma_H / SIGMA_HP, i) for i in (0, 1)]),
        "L_F, h": (
            (1.2606e13, 3.053895e14), [life(BENDING, sigma_F[i] / SIGMA_FP, i) for i in (0, 1)]),
    }
    # fmt: on


def _shigley(helix_angle, chart_J, published):
    """17 and 52 teeth of 10 diametral pitch, 4 hp at 1800 rpm. J, Y and C_p are the book's."""
    b, steel = 38.1, Treatment.THROUGH_HARDENED
    pair = pair_geometry(2.54, (17, 52), b, 20.0, helix_angle)
    d, hardness = pair.working_diameters[0], np.array([240.0, 200.0])
    v = agma.pitch_line_speed(1800.0, d)
    F_t = 4000 * HP / v
    K_v = agma.dynamic_factor(v, agma.accuracy_from_quality(6))
    K_s = agma.textbook_size_factor(b, 2.54, np.array([0.303, 0.412]))
    C_ma = agma.mesh_alignment_factor(b, agma.Enclosure.COMMERCIAL)
    K_m = agma.load_distribution_factor(agma.pinion_proportion_factor(b, d), 1.0, C_ma)
    Z_I, Z_W = pitch_point_pitting_factor(pair), agma.hardness_ratio_factor(hardness, pair.ratio)
    load = F_t * K_v * K_s * K_m
    sigma_F = agma.bending_stress(load, b, pair.pinion.transverse_module, np.array(chart_J))
    sigma_H = agma.contact_stress(load, b, d, 2300 * PSI**0.5, Z_I)
    cycles = 1e8 / np.array([1, pair.ratio])
    Y_N = strength.life_factor(strength.bending_curve(steel, 240.0), cycles)
    Z_N = strength.life_factor(strength.pitting_curve(steel), cycles)
    Y_Z = agma.reliability_factor(0.9)
    S_t, S_c = np.array([31352, 28260]) * PSI, np.array([106380, 93500]) * PSI
    computed = {
        "V, ft/min": v / 0.00508,
        "W_t, lbf": F_t / LBF,
        "K_v": K_v,
        "K_s": K_s,
        "K_m": K_m,
        "I": Z_I,
        "C_H": Z_W,
        "Y_N": Y_N,
        "Z_N": Z_N,
        "S_t, psi": strength.allowable_bending_stress(steel, 1, hardness) / PSI,
        "S_c, psi": strength.allowable_contact_stress(steel, 1, hardness) / PSI,
        "sigma, psi": sigma_F / PSI,
        "S_F": agma.permissible_stress(S_t, Y_N, Y_Z) / sigma_F,
        "sigma_c, psi": sigma_H / PSI,
        "sigma_c of the pinion, psi": sigma_H[0] / PSI,
        "S_H": agma.permissible_stress(S_c, Z_N, Y_Z, np.array([1.0, Z_W])) / sigma_H,
    }
    return {name: (value, computed[name]) for name, value in published.items()}


EXAMPLE_14_4 = {
    "V, ft/min": 801.1,
    "W_t, lbf": 164.8,
    "K_v": 1.377,
    "K_s": (1.043, 1.052),
    "K_m": 1.22,
    "I": 0.121,
    "C_H": 1.005,
    "Y_N": (0.977, 0.996),
    "Z_N": (0.948, 0.973),
    "S_t, psi": (31352, 28260),
    "S_c, psi": (106380, 93500),
    "sigma, psi": (6417, 4854),
    "S_F": (5.62, 6.82),
    "sigma_c, psi": (70360, 70660),
    "S_H": (1.69, 1.52),
}
EXAMPLE_14_5 = {
    "W_t, lbf": 142.7,
    "K_v": 1.404,
    "I": 0.195,
    "sigma, psi": (3445, 2779),
    "S_F": (10.5, 11.9),
    "sigma_c of the pinion, psi": 48230,
    "S_H": (2.46, 2.22),
}


def comparisons():
    yield from _rows("agma2101-e25-annexB", STANDARD.format("B"), _annex_b())
    yield from _rows("agma2101-e25-annexD2-miner", STANDARD.format("D.2"), _annex_d())
    spur = _shigley(0.0, (0.30, 0.40), EXAMPLE_14_4)
    yield from _rows("shigley10-ex14-4", SHIGLEY.format("14-4"), spur)
    helical = _shigley(30.0, (0.423, 0.529), EXAMPLE_14_5)
    yield from _rows("shigley10-ex14-5", SHIGLEY.format("14-5"), helical)
