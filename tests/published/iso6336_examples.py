"""ISO/TR 6336-30 example 1 in both editions, and a KISSsoft report for the NREL 5 MW gearbox.

Figures are written as printed, so that each is held to half its last digit (or 0.5 %).
"""

from math import cos, radians, tan

from gearcad.mechanics.gears.geometry import pair_geometry
from gearcad.mechanics.gears.iso1328 import flank_tolerances
from gearcad.mechanics.gears.iso6336.inputs import (
    Family,
    Material,
    Member,
    Mounting,
    Options,
    ProfileModification,
)
from gearcad.mechanics.gears.iso6336.method import prepare, rate
from gearcad.mechanics.gears.tooth_size import over_pins, span, teeth_spanned
from tests.published.case import Comparison

# A pair is "pinion wheel". One figure for a factor that each gear has is the value of both.
TR_2017 = {
    "F_t": "127352", "v": "2.664", "z_n": "18.905 114.543", "N_L": "1080000000 178300000",
    "c_th": "17.85584", "c_prime": "12.37047", "c_gamma_alpha": "17.46485",
    "c_gamma_beta": "14.84512", "K_v": "1.003", "K_Hbeta": "1.16", "K_Fbeta": "1.12803",
    "K_Halpha": "1.00", "K_Falpha": "1.00", "Z_H": "2.39533", "Z_E": "189.8117", "Z_eps": "0.803",
    "Z_beta": "1.01944", "Z_B": "1.00", "Z_D": "1.00", "Z_NT": "0.910 0.962", "Z_L": "1.04739",
    "Z_v": "0.96911", "Z_R": "0.96599", "Z_W": "1.00", "Z_X": "1.00", "sigma_H0": "1206.58207",
    "sigma_H": "1301.35343", "sigma_HG": "1338.4805 1414.52551", "S_H": "1.02853 1.08696",
}  # fmt: skip
TR_2022 = {
    "d": "141.34 856.35", "d_a": "159.66 872.35", "d_b": "132.20 800.97", "d_w": "141.67 858.33",
    "d_f": "120.82 833.52", "d_Ff": "132.25 839.08", "d_Nf": "132.92 845.23",
    "W_k": "38.196 307.943", "m_t": "8.31412", "alpha_t": "20.720", "alpha_wt": "21.066",
    "beta_b": "14.825", "p_bt": "24.43", "g_alpha": "37.845", "eps_alpha": "1.55",
    "eps_beta": "1.08", "eps_gamma": "2.63", "v_w": "2.67", "F_t": "127352",
    "f_pt": "8.5 9.0", "f_falpha": "9.5", "f_Hbeta": "8.0 9.0", "K_v": "1.00",
    "sigma_H0": "1207", "sigma_H": "1299", "sigma_HG": "1338 1415", "S_H": "1.03 1.09",
    "sigma_F0": "350 339", "sigma_F": "395 382", "sigma_FG": "824 860", "S_F": "2.09 2.25",
}  # fmt: skip
NREL = {
    "alpha_t": "20.284", "alpha_wt": "22.856", "beta_b": "9.391", "d": "341.183 1350.517",
    "d_b": "320.026 1266.770", "d_a": "380.747 1395.376", "d_f": "319.623 1334.252",
    "d_w": "347.294 1374.706", "d_Nf": "330.798 1348.584", "d_Ff": "328.991 1341.487",
    "s_an": "8.800 11.034", "z_n": "25.037 99.104", "g_alpha": "61.276", "eps_alpha": "1.463",
    "eps_beta": "1.421", "zeta_f": "-0.765", "k": "4 13", "W_k": "154.167 542.490",
    "M_dK": "397.284 1404.574", "F_t": "240064.4", "F_a": "42329.8", "F_r": "88724.2",
    "v": "20.83", "f_pt": "14.0 17.0", "f_pb": "13.1 15.9", "f_falpha": "18.0 22.0",
    "f_Hbeta": "18.0 19.0", "f_Halpha": "15.0 18.0", "F_alpha": "23.0 28.0", "F_beta": "25.0 27.0",
    "F_p": "50.0 78.0", "runout": "40.0 63.0",
    "C_R": "0.898", "C_B": "0.975", "c_prime": "13.832", "c_gamma_alpha": "18.632",
    "c_gamma_beta": "15.837", "m_red": "0.36503", "n_E1": "2843", "N": "0.410", "y_p": "1.2",
    "y_f": "1.6", "K_v": "1.092", "K_Fbeta": "1.136", "K_Halpha": "1.069", "K_Falpha": "1.069",
    "Y_F": "1.18 1.24", "Y_S": "2.28 2.35", "s_Fn": "31.18 32.75", "h_Fe": "14.06 16.11",
    "rho_F": "5.95 5.39", "alpha_Fen": "23.89 22.20", "Y_beta": "0.917",
    "sigma_F0": "117.92 127.69", "sigma_F": "195.64 211.85", "Y_deltarelT": "1.001 1.005",
    "Y_RrelT": "0.957", "Y_X": "0.910", "Y_NT": "0.850 0.870", "sigma_FG": "637.15 654.72",
    "S_F": "3.26 3.09", "Z_H": "2.307", "Z_E": "189.812", "Z_eps": "0.827", "Z_beta": "1.008",
    "Z_B": "1.00", "Z_D": "1.00", "sigma_H0": "570.79", "sigma_H": "739.61", "Z_L": "1.020",
    "Z_v": "1.022", "Z_R": "1.007", "Z_NT": "0.850 0.881", "sigma_HG": "1338.30 1387.31",
    "S_H": "1.81 1.88",
}  # fmt: skip


def figures(rating):
    """Everything that a report prints, by symbol."""
    pair, stress = rating.mesh.pair, rating.stresses
    pinion, force = pair.pinion, stress.tangential_force
    each = {
        "d": "reference_diameter",
        "d_a": "tip_diameter",
        "d_b": "base_diameter",
        "d_f": "root_diameter",
        "d_Ff": "form_diameter",
        "s_an": "tip_thickness",
    }
    return {
        **rating.factors,
        **{symbol: tuple(getattr(g, name) for g in pair.gears) for symbol, name in each.items()},
        "d_w": pair.working_diameters,
        "d_Nf": pair.active_root_diameters,
        "zeta_f": pair.specific_sliding,
        "m_t": pinion.transverse_module,
        "alpha_t": pinion.transverse_pressure_angle,
        "alpha_wt": pair.working_pressure_angle,
        "beta_b": pinion.base_helix_angle,
        "p_bt": pair.base_pitch,
        "g_alpha": pair.path_of_contact,
        "eps_alpha": pair.contact_ratio,
        "eps_beta": pair.overlap_ratio,
        "eps_gamma": pair.total_contact_ratio,
        "F_t": force,
        "F_a": force * tan(radians(pinion.helix_angle)),
        "F_r": force * tan(radians(pinion.pressure_angle)) / cos(radians(pinion.helix_angle)),
        "v": stress.speed,
        "v_w": stress.speed * pair.working_diameters[0] / pinion.reference_diameter,
        "sigma_H0": stress.nominal_contact,
        "sigma_H": stress.contact,
        "sigma_HG": rating.strengths.contact,
        "S_H": rating.contact_safety,
        "sigma_F0": stress.nominal_bending,
        "sigma_F": stress.bending,
        "sigma_FG": rating.strengths.bending,
        "S_F": rating.bending_safety,
    }


def rows(case, source, published, computed, gears=("pinion", "wheel")):
    for symbol, text in published.items():
        printed, value = text.split(), computed[symbol]
        if isinstance(value, tuple):
            names = [f"{symbol}, {gear}" for gear in gears]
            entries = zip(names, (printed[0], printed[-1]), value, strict=True)
        else:
            entries = [(symbol, text, value)]
        for name, figure, number in entries:
            half_digit = 0.5 * 10.0 ** -len(figure.partition(".")[2])
            yield Comparison(case, source, name, float(figure), float(number), half_digit)


def example_1(edition, shift, thinning):
    pair = pair_geometry(
        8,
        (17, 103),
        100,
        20,
        15.8,
        (shift, 0),
        distance=500,
        alteration=0,
        dedendum=1.4,
        root_radius=0.39,
        thinning=thinning,
    )
    steel = Material(Family.CASE_CARBURISED, 1500, 500, hardness=650, yield_strength=850)
    gear = Member(steel, grade=5, flank_roughness=6, root_roughness=18)
    options = Options(
        edition, viscosity=320, tip_relief=70, profile_modification=ProfileModification.OPTIMISED
    )
    mesh = prepare(pair, (gear, gear), options, Mounting(span=125, offset=0, shaft_diameter=100))
    return rate(mesh, 9000, 360, 50_000)


def tr_2017():
    source = "ISO/TR 6336-30:2017, example 1, as transcribed in gfsReboucas/Drivetrain"
    computed = figures(example_1(2006, 0.145, (0, 0)))
    return rows("ISO/TR 6336-30:2017 example 1", source, TR_2017, computed)


def tr_2022():
    source = "ISO/TR 6336-30:2022, example 1, as transcribed in a public test suite"
    # The example gives x_E: 0.1178 and −0.0275.
    per_shift = 2 * 8 * tan(radians(20))
    rating = example_1(2019, 0.14522, ((0.14522 - 0.1178) * per_shift, 0.0275 * per_shift))
    spans = tuple(map(span, rating.mesh.pair.gears, (2, 13)))
    return rows("ISO/TR 6336-30:2022 example 1", source, TR_2022, figures(rating) | {"W_k": spans})


def nrel():
    source = "KISSsoft 03/2017 report to ISO 6336:2006, in gfsReboucas/Drivetrain"
    pair = pair_geometry(14, (24, 95), 360, 20, 10, (0.48, 0.6691), distance=861)
    steel = Material(Family.CASE_CARBURISED, 1500, 430, hardness=650, yield_strength=850)
    members = Member(steel, rim_bore=179.1), Member(steel, rim_bore=1193.32, web_ratio=0.25)
    # K_Hβ is an input of the report.
    mesh = prepare(pair, members, Options(2006, tip_relief=2), pins={"K_Hbeta": 1.15})
    computed = figures(rate(mesh, 40953, 1165.9, 175_200, 1.25))
    computed["k"] = tuple(map(teeth_spanned, pair.gears))
    computed["W_k"] = tuple(map(span, pair.gears, computed["k"]))
    computed["M_dK"] = tuple(map(over_pins, pair.gears, (28, 25)))
    limits = [flank_tolerances(6, 14, g.reference_diameter, 360, 1995) for g in pair.gears]
    for symbol, name in (
        ("f_Halpha", "profile_slope"),
        ("F_alpha", "profile_total"),
        ("F_beta", "helix_total"),
        ("F_p", "cumulative_pitch"),
        ("runout", "runout"),
    ):
        computed[symbol] = tuple(getattr(limit, name) for limit in limits)
    return rows("NREL 5 MW gearbox, stage 3", source, NREL, computed)


def comparisons():
    yield from tr_2017()
    yield from tr_2022()
    yield from nrel()
