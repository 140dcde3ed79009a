"""The figures that a material must have for each use, so that all that lack are named at once."""

from collections.abc import Iterator

from gearcad.catalog.materials import Material
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec
from gearcad.spec.reading.reader import join
from gearcad.spec.values.names import problem

_ALLOWABLES = {
    "iso6336": ("iso_contact_limit", "iso_bending_limit"),
    "agma2101": ("agma_contact_limit", "agma_bending_limit"),
    "lewis": ("lewis_limit",),
}
# ISO 6336 takes the work hardening and notch sensitivity of a soft flank from these.
_SOFT_FLANK_NEEDS = {
    "normalised": ("hardness", "yield_strength"),
    "through_hardened": ("hardness", "yield_strength"),
    "nodular_iron": ("hardness", "yield_strength"),
    "grey_iron": ("hardness", "ultimate_strength"),
}
_SHAFT_NEEDS = ("ultimate_strength", "yield_strength", "elastic_modulus")
_CASING_FAMILIES = ("grey_iron", "nodular_iron", "aluminium", "stainless", "plate")


def material_problems(spec: Spec) -> Iterator[str]:
    gearbox = not (spec.gear or spec.pair or spec.shaft)
    for key, name, use in _uses(spec, gearbox):
        if name:
            material = find_material(spec.catalog, name)
            needs = dict.fromkeys(_needs(spec, material, use, gearbox))
            if lacks := [need for need in needs if not getattr(material, need)]:
                what = f"gear rated by {spec.gears.rating}" if use == "gear" else use
                reason = f"a {what} needs its {', '.join(lacks)}"
                yield problem(key, name, f"{reason}; add that under [catalog.materials]")
    family = find_material(spec.catalog, spec.casing.material).family
    if gearbox and family not in _CASING_FAMILIES:
        reason = f"its family is {family}; a casing's is one of {', '.join(_CASING_FAMILIES)}"
        yield problem("casing.material", spec.casing.material, reason)


def _uses(spec: Spec, gearbox: bool) -> Iterator[tuple[str, str | None, str]]:
    """The key, the material and what it is for."""
    if spec.pair and spec.duty:
        own = spec.pair.material
        for name in own if isinstance(own, tuple) else (own or spec.gears.material,):
            yield "pair.material" if own else "gears.material", name, "gear"
    if gearbox:
        yield "gears.material", spec.gears.material, "gear"
        yield "shafts.material", spec.shafts.material, "shaft"
        if find_material(spec.catalog, spec.casing.material).family in _CASING_FAMILIES:
            yield "casing.material", spec.casing.material, "casing"
    if spec.train:
        for name, gear in spec.train.gears.items():
            yield f"{join('train.gears', name)}.material", gear.material, "gear"
        for name, shaft in spec.train.shafts.items():
            yield f"{join('train.shafts', name)}.material", shaft.material, "shaft"


def _needs(spec: Spec, material: Material, use: str, gearbox: bool) -> Iterator[str]:
    if use == "casing":
        yield "ultimate_strength"  # it limits the pressure under a screw's head
    elif use == "shaft":
        yield from _SHAFT_NEEDS
    else:
        meshes = spec.train.meshes.values() if spec.train else ()
        pins = [*spec.gears.factors, *(symbol for mesh in meshes for symbol in mesh.factors)]
        # Pinned allowables stand in for the material's; the rating names any that still lacks.
        if not any(symbol.lower().startswith(("sigma", "σ")) for symbol in pins):
            yield from _ALLOWABLES[spec.gears.rating]
        yield "elastic_modulus"
        if spec.gears.rating == "iso6336":
            yield from _SOFT_FLANK_NEEDS.get(material.family, ())
        if gearbox:
            # It bears on a key, or is cut on its shaft.
            yield from ("ultimate_strength", "yield_strength")
