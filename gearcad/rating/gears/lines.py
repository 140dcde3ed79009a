"""The lines of a mesh's calculation that every method shares. Pairs are (driver, driven)."""

from collections.abc import Iterable, Iterator, Mapping

from gearcad.mechanics.arrays import Real
from gearcad.mechanics.gears.geometry import GearGeometry, PairGeometry
from gearcad.model.checks import Line
from gearcad.model.mesh_duty import MeshInput
from gearcad.rating.gears.gear_set import GearSetRating, MeshResult, least_safety
from gearcad.rating.gears.method import GearInput, Settings

_SAFETIES = (
    ("S_H", "pitting", "safety against pitting", "factor on every contact stress for Σ n / N = 1"),
    ("S_F", "bending", "safety against breakage", "factor on every root stress for Σ n / N = 1"),
    ("S_H_static", "static_pitting", "safety of the flank at peak torque", "static limit / stress"),
    ("S_F_static", "static_bending", "safety of the root at peak torque", "static limit / stress"),
)  # fmt: skip


def _both(values: Iterable[Real]) -> tuple[float, ...]:
    return tuple(float(value) for value in values)


def _hob_addendum(gear: GearGeometry) -> Real:
    return (gear.reference_diameter - gear.root_diameter) / (2 * gear.module) + gear.profile_shift


def _tip_alteration(gear: GearGeometry) -> float:
    addendum = (gear.tip_diameter - gear.reference_diameter) / (2 * gear.module)
    return round(float(addendum - 1 - gear.profile_shift), 9) + 0.0


def geometry_lines(gears: tuple[GearInput, GearInput], pair: PairGeometry) -> Iterator[Line]:
    def each(name: str) -> tuple[float, ...]:
        return _both(getattr(gear, name) for gear in pair.gears)

    one = pair.pinion
    yield Line("gears", "driver, driven", ", ".join(g.name for g in gears), origin="given")
    yield Line("material", "materials", ", ".join(g.material.name for g in gears), origin="given")
    for symbol, meaning, value, unit in (
        ("z", "teeth", each("teeth"), ""),
        ("m_n", "normal module", float(one.module), "mm"),
        ("alpha_n", "normal pressure angle", float(one.pressure_angle), "°"),
        ("beta", "helix angle", float(one.helix_angle), "°"),
        ("x", "profile shift", each("profile_shift"), ""),
        ("k", "tip alteration", _both(map(_tip_alteration, pair.gears)), "modules"),
        ("rho_fP", "hob's tip radius", each("root_radius"), "modules"),
        ("h_fP", "hob's addendum", _both(map(_hob_addendum, pair.gears)), "modules"),
        ("a", "centre distance", float(pair.centre_distance), "mm"),
        ("b", "face width in contact", float(pair.face_width), "mm"),
    ):
        yield Line(symbol, meaning, value, unit, "given")
    ratio = float(max(pair.ratio, 1 / pair.ratio))
    rows = (
        ("u", "gear ratio", ratio, "", "z_2 / z_1; 1 is the pinion, with fewer teeth"),
        ("alpha_t", "transverse pressure angle", float(one.transverse_pressure_angle), "°",
         "atan(tan alpha_n / cos beta)"),
        ("beta_b", "base helix angle", float(one.base_helix_angle), "°",
         "asin(sin beta cos alpha_n)"),
        ("d", "reference diameter", each("reference_diameter"), "mm", "z m_n / cos beta"),
        ("d_b", "base diameter", each("base_diameter"), "mm", "d cos alpha_t"),
        ("d_a", "tip diameter", each("tip_diameter"), "mm", "d + 2 m_n (1 + x + k)"),
        ("d_f", "root diameter", each("root_diameter"), "mm", "d − 2 m_n (h_fP − x)"),
        ("h", "tooth depth", each("tooth_depth"), "mm", "(d_a − d_f) / 2"),
        ("alpha_wt", "working pressure angle", float(pair.working_pressure_angle), "°",
         "acos((d_b1 + d_b2) / (2 a))"),
        ("d_w", "working diameter", _both(pair.working_diameters), "mm", "d_b / cos alpha_wt"),
        ("d_Ff", "where the involute starts", each("form_diameter"), "mm", "ISO 21771"),
        ("d_Nf", "where contact starts", _both(pair.active_root_diameters), "mm", "ISO 21771"),
        ("s_an", "tip thickness", each("tip_thickness"), "mm", "ISO 21771"),
        ("j_bn", "normal backlash", round(float(pair.normal_backlash), 6) + 0.0, "mm", "ISO 21771"),
        ("eps_alpha", "transverse contact ratio", float(pair.contact_ratio), "",
         "(Σ √(d_a² − d_b²) / 2 − a sin alpha_wt) z / (π d_b)"),
        ("eps_beta", "overlap ratio", float(pair.overlap_ratio), "", "b sin beta / (π m_n)"),
    )  # fmt: skip
    for symbol, meaning, value, unit, formula in rows:
        yield Line(symbol, meaning, value, unit, formula=formula)
    if min(pair.form_margins) < 0:
        usable = float(pair.usable_contact_ratio)
        yield Line(
            "eps_alpha_usable",
            "contact ratio on the involutes alone",
            usable,
            formula="ISO 6336 takes it in place of eps_alpha",
        )
    if min(pair.root_curvature) > 0:
        sliding = _both(pair.specific_sliding)
        yield Line("zeta_f", "specific sliding at the root", sliding, formula="ISO 21771")


def load_lines(mesh: MeshInput, result: MeshResult) -> Iterator[Line]:
    if len(mesh.loads) > 1:
        for load in mesh.loads:
            way = ", on the back flanks" if load.backwards and load.torque > 0 else ""
            state = f"{load.torque:.5g} N·m at {load.speed:.5g} rpm for {load.hours:.5g} h{way}"
            yield Line("case", f"{load.name}, at the driver", state, origin="given")
    if result.pairing:
        main = result.pairing.loads[result.pairing.heaviest]
        where = f" in {main.name!r}, the heaviest case" if len(mesh.loads) > 1 else ""
        yield Line("T_1", f"pinion's torque{where}", float(main.torque), "N·m", "given")
        yield Line("n_1", "pinion's speed", float(main.speed), "rpm", "given")
        yield Line("t", "running time", main.hours, "h", "given")


def safety_lines(
    mesh: MeshInput,
    rating: GearSetRating,
    settings: Settings,
    damage: Mapping[str, Mapping[str, tuple[float, ...]]],
) -> Iterator[Line]:
    names = mesh.driver, mesh.driven
    for symbol, strength, meaning, formula in _SAFETIES:
        values = [getattr(rating.gears[name], strength) for name in names]
        if all(value is not None for value in values):
            least = least_safety(strength, settings)
            bound = f"{symbol[:3]}min{symbol[3:]}"
            yield Line(bound, f"least {meaning}", least, origin="given")
            yield Line(symbol, meaning, _both(values), formula=formula)
    if len(mesh.loads) == 1:
        return
    for mode, symbol in (("pitting", "D_H"), ("bending", "D_F")):
        if all(mode in damage[name] for name in names):
            for case, load in enumerate(mesh.loads):
                used = tuple(damage[name][mode][case] for name in names)
                formula = "n / N, with the stress times the least safety factor"
                yield Line(symbol, f"{mode} damage in {load.name!r}", used, formula=formula)
