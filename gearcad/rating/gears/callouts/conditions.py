"""What else a gear's rating counts on: the oil, the contact of the teeth, and pinned factors."""

import math
from collections.abc import Iterator, Sequence

from gearcad.rating.gears.callouts.callout import Callout, Role
from gearcad.rating.gears.film.micropitting import MATERIAL_FACTORS, UNTESTED_STAGE
from gearcad.spec.tables.gears import GearOptions

CONTACT_SHARE = 90  # per cent of the face, for a pattern that earns credit; gearcad's own

# Factors that stand for how well the gears are made or mounted, so that to pin one is to promise
# it. Each has its words, and "most" or "least" for the side on which the rating is safe.
_DYNAMICS = ("K_v", "B_p", "B_f", "B_k")
_SHARING = ("K_Halpha", "K_Falpha", "f_ZCa")
_ALIGNMENT = ("K_Hbeta", "K_Fbeta", "K_H", "K_Hpf", "K_Hpm", "K_Hma", "K_Hmc", "K_He")
PROMISES = {
    **dict.fromkeys(_DYNAMICS, ("accuracy", "most", "")),
    **dict.fromkeys(_SHARING, ("profile", "most", "")),
    **dict.fromkeys(_ALIGNMENT, ("alignment", "most", "")),
    **dict.fromkeys(("f_sh", "f_ca", "f_ma", "F_betax", "F_betay"), ("alignment", "most", " µm")),
    **dict.fromkeys(("f_pt", "f_pb", "f_falpha", "f_Hbeta"), ("accuracy", "most", " µm")),
    **dict.fromkeys(("y_p", "y_f", "y_beta"), ("running-in", "least", " µm")),
    **dict.fromkeys(("Z_R", "Y_RrelT"), ("finish", "least", "")),
    **dict.fromkeys(("Z_L", "Z_v"), ("oil film", "least", "")),
    **dict.fromkeys(("Z_NT", "Y_NT", "Z_N", "Y_N", "Z_W", "Y_M"), ("material", "least", "")),
    **dict.fromkeys(("Z_X", "Y_X", "Y_deltarelT", "Y_ST", "K_y"), ("material", "least", "")),
    **dict.fromkeys(("K_s", "Y_theta"), ("material", "most", "")),
    **dict.fromkeys(("Y_F", "Y_S"), ("root form", "most", "")),
    **dict.fromkeys(("Y_J", "Y"), ("root form", "least", "")),
    **dict.fromkeys(("Y_B", "K_B"), ("rim", "most", "")),
}


def _oil(role: Role) -> Iterator[Callout]:
    lubricant = role.pairing.settings.lubricant
    oil, stages = lubricant.oil, ""
    if role.result.scuffing:
        stages = f", FZG stage at least {oil.fzg_stage}"
        if any(gear.material.family in MATERIAL_FACTORS for gear in role.pairing.gears):
            stages += f", FVA 54 stage at least {oil.micropitting_stage or UNTESTED_STAGE}"
        supply = "sprayed" if lubricant.lubrication == "pressure" else "splashed"
        stages += f"; {supply} at {math.ceil(lubricant.temperature)} °C for the rating"
    yield Callout("Rated in", f"{oil.name}{stages}")


def _contact(options: GearOptions, roles: Sequence[Role]) -> Iterator[Callout]:
    pattern = f"contact over at least {CONTACT_SHARE} % of the face under load"
    if options.rating == "iso6336":
        if options.iso.contact_verified:
            yield Callout("Contact pattern", f"show {pattern}")
        if options.iso.limited_pitting:
            yield Callout("Pitting", "the rating accepts some pits in service")
    elif options.rating == "agma2101":
        if options.agma.adjusted:
            yield Callout("Contact pattern", f"adjust at assembly, or lap, to {pattern}")
        if factors := [float(r.factors["K_Hma"]) for r in roles if "K_Hma" in r.factors]:
            unit = options.agma.enclosure.replace("_", "-")
            yield Callout(
                "Alignment", f"as AGMA's {unit} gearing: K_Hma at most {min(factors):.3g}"
            )


def _pinned(roles: Sequence[Role]) -> Iterator[Callout]:
    """A row for each thing that is promised. Of two meshes, the one that asks more decides."""
    rows: dict[str, list[str]] = {}
    for symbol, (subject, bound, unit) in PROMISES.items():
        values = [
            role.own(pin[::-1] if role.result.speeds_up and isinstance(pin, tuple) else pin)
            for role in roles
            if (pin := role.result.pins.get(symbol)) is not None
        ]
        if values:
            value = min(values) if bound == "most" else max(values)
            rows.setdefault(subject, []).append(f"{symbol} at {bound} {value:g}{unit}")
    for subject, promises in rows.items():
        yield Callout(f"Pinned: {subject}", ", ".join(promises))


def condition_callouts(options: GearOptions, roles: Sequence[Role]) -> Iterator[Callout]:
    """Of a rated gear."""
    yield from _oil(roles[0])
    yield from _contact(options, roles)
    yield from _pinned(roles)
