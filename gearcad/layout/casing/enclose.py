"""Lays out a casing round a finished drivetrain, with all that is bolted to it."""

from gearcad.errors import NoDesignError
from gearcad.layout.casing.axial import axial_shell
from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.bores.covers import add_cover
from gearcad.layout.casing.bores.housings import bearing_housings
from gearcad.layout.casing.bores.placing import place_bosses
from gearcad.layout.casing.cavity import NoRoomError, oil_volume, outer_area
from gearcad.layout.casing.feet import add_foot_bolts
from gearcad.layout.casing.roof import add_hatch
from gearcad.layout.casing.seam import Shell
from gearcad.layout.casing.split import split_shell
from gearcad.layout.lubrication.fittings import add_fitting
from gearcad.model.casing import Casing, CasingRules, Interior, ShaftAssemblies
from gearcad.model.parts import Assembly
from gearcad.spec.model import Spec

# Lengths added to the casing, in wall thicknesses, until every port and lug has a place.
_SPARES = (0, 2, 5, 10, 20, 40)


def lay_out_casing(
    spec: Spec,
    rules: CasingRules,
    interior: Interior,
    assembly: Assembly,
    shaft_assemblies: ShaftAssemblies,
) -> Casing:
    """Adds the casing's parts, joints and steps to the kit.

    Bearings that stand too close come back as clashes, in a layout that is otherwise complete.
    """
    housings = bearing_housings(rules, spec, interior.bores, interior.left, interior.right)
    bosses, clashes = place_bosses(rules, housings)
    shell = _shell(spec, rules, interior, bosses)
    casing = shell.casing
    shell.close(assembly, shaft_assemblies)
    for bore in interior.bores:
        if not bore.in_plate:
            assembly.steps += shaft_assemblies.later.get((bore.shaft, bore.side), ())
    for boss in bosses:
        if boss.bore.mounting_face is None:
            holders = [shell.holder(boss, screw).instance for screw in boss.screws]
            add_cover(assembly, spec, rules, boss, holders)
    if shell.hatch:
        add_hatch(assembly, spec, rules, shell.hatch)
    for port in casing.ports:
        instances = add_fitting(assembly, port.part, port.plug, port.face, port.inward)
        assembly.step(f"Screw in the {port.name} on its copper washer", instances, port.inward)
    add_foot_bolts(assembly, rules, shell.feet)
    cavity = casing.cavity
    return Casing(
        rules=rules,
        pieces=tuple(piece.id for piece in shell.pieces),
        bores=interior.bores,
        stacks=tuple(housing.stack for housing in housings),
        seam=shell.seam,
        base=shell.feet.base,
        oil_level=cavity.oil_level,
        oil_volume=oil_volume(interior, cavity, casing.grown((interior.left + interior.right) / 2)),
        oil_point=(shell.oil_x, sum(cavity.flat) / 2, cavity.floor + rules.clearance / 2),
        outer_area=outer_area(casing),
        clashes=(*clashes, *shell.clashes),
    )


def _shell(spec: Spec, rules: CasingRules, interior: Interior, bosses: list[Boss]) -> Shell:
    make = split_shell if rules.style == "split" else axial_shell
    for spare in _SPARES:
        try:
            return make(spec, rules, interior, bosses, spare * rules.least_wall)
        except NoRoomError as error:
            lacking = error
    raise NoDesignError(f"the casing has no room for its {lacking}")
