"""The strength of a material in a thick section."""

from gearcad.catalog.materials import Material
from gearcad.errors import SpecError
from gearcad.mechanics.shafts.fatigue import thick_section_factor

# DIN 743-2's K_1 for tensile and for yield strength: (from mm, to mm, fall for each decade).
_Rule = tuple[float, float, float]
_TEMPERED: tuple[_Rule, _Rule] = ((16, 300, 0.26), (16, 300, 0.34))
_DEEP_HARDENING: tuple[_Rule, _Rule] = ((16, 300, 0.26), (16, 300, 0.26))
_RULES: dict[str, tuple[_Rule, _Rule]] = {
    "normalised": ((100, 300, 0.23), (32, 300, 0.26)),
    "plate": ((100, 300, 0.23), (32, 300, 0.26)),
    "nitrided": ((100, 300, 0.23), (100, 300, 0.23)),
    "carburised": ((16, 150, 0.41), (16, 150, 0.41)),
}


def strengths_at(material: Material, diameter: float) -> tuple[float, float]:
    """Tensile and yield strength of a bar of `diameter`, in MPa.

    They fall by DIN 743-2's size factor beyond the material's ruling section, if it has one.
    """
    if not (material.ultimate_strength and material.yield_strength):
        raise SpecError(f"material {material.name} needs an ultimate and a yield strength")
    if not 0 < material.ruling_section < diameter:
        return material.ultimate_strength, material.yield_strength
    rules = _RULES.get(material.family, _TEMPERED)
    # The standard sets the Cr-Ni-Mo case-hardening steels apart; their EN names say which they are.
    if material.family == "carburised" and "CrNiMo" in material.name:
        rules = _DEEP_HARDENING
    ultimate, yielding = (
        thick_section_factor(diameter, *rule) / thick_section_factor(material.ruling_section, *rule)
        for rule in rules
    )
    return ultimate * material.ultimate_strength, yielding * material.yield_strength
