"""Fits each bearing cover, with its gasket or O-ring, its shaft seal and its screws."""

from collections.abc import Iterable, Sequence

from gearcad.catalog.standard_parts import Fastener
from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.bores.cover_shapes import (
    CoverForm,
    cover_shape,
    gasket_shape,
    groove_span,
)
from gearcad.layout.casing.bores.cover_sizes import GROOVE_DEPTH, end_float
from gearcad.layout.casing.bores.housings import BearingHousing, end_room
from gearcad.layout.hardware import SIDES, inwards
from gearcad.layout.lubrication.seals import lip_seal_part, o_ring_part
from gearcad.layout.screws import (
    add_screws,
    along,
    is_stainless,
    least_engagement,
    screw_grade,
    screw_part,
)
from gearcad.model.casing import Bore, CasingRules
from gearcad.model.parts import Assembly, Joint, Part, Screw, part_id
from gearcad.shapes.solids import Placement, Point, Shape
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec

O_RING_PLAY = 0.1  # × the cord, on each side of the squeezed ring, which centres it in its groove


def add_cover(
    assembly: Assembly, spec: Spec, rules: CasingRules, boss: Boss, tapped: Sequence[str]
) -> None:
    """Closes one bore. `tapped` names the casing part's instance that each screw goes into."""
    bore, size, side = boss.bore, boss.housing.size, boss.bore.side
    outward: Point = (float(side), 0.0, 0.0)
    face: Point = (boss.face, *bore.axis)
    # A cover on the left is turned half round Z, which mirrors its pattern.
    turned = sorted(angle if side > 0 else (180 - angle) % 360 for angle in boss.angles)
    placement = Placement(face, outward, turned[0])
    form = _form(boss.housing, tuple(angle - turned[0] for angle in turned))
    rubber = find_material(spec.catalog, rules.seal_material)
    together = [assembly.add(_cover_part(assembly, rules, form), placement)]
    if size.cord:
        inside = form.outside - 2 * GROOVE_DEPTH * size.cord
        ring = o_ring_part(inside, form.outside, size.cord, rubber)
        start = groove_span(size)[0] + O_RING_PLAY * size.cord
        together.append(assembly.add(ring, Placement(along(face, outward, start), outward)))
    else:
        together.append(assembly.add(_gasket_part(assembly, spec, form), placement))
    if bore.seal:
        seal, origin = lip_seal_part(bore.seal, rubber), along(face, outward, form.seal_start)
        together.append(assembly.add(seal, Placement(origin, outward)))
    extras = ("O-ring" if size.cord else "gasket") + (" and shaft seal" if bore.seal else "")
    assembly.step(f"Fit the cover on {_where(bore)}, with its {extras}", together, inwards(side))
    _screw_down(assembly, rules, boss, tapped)


def _form(housing: BearingHousing, angles: tuple[int, ...]) -> CoverForm:
    bore, stack = housing.bore, housing.stack
    return CoverForm(
        size=housing.size,
        outside=bore.bearing.outside,
        angles=angles,
        tip=end_float(bore) - housing.spigot,
        free=end_room(bore) - housing.spigot,
        seal=bore.seal,
        seal_start=round(bore.side * (stack.seal[0] - stack.face), 6) if stack.seal else 0.0,
    )


def _cover_part(assembly: Assembly, rules: CasingRules, form: CoverForm) -> Part:
    kind, shape = "seal cover" if form.seal else "blind cover", cover_shape(form)
    name = _free_id(assembly, kind, form.outside, shape)
    description = f"{kind.capitalize()} for a {form.outside:g} mm bore"
    return Part(name, "cover", description, rules.material, "make", shape)


def _gasket_part(assembly: Assembly, spec: Spec, form: CoverForm) -> Part:
    shape = gasket_shape(form.size, form.outside, form.angles)
    material = find_material(spec.catalog, spec.casing.gasket)
    name = _free_id(assembly, "cover gasket", form.outside, shape)
    description = f"Gasket and shim for a {form.outside:g} mm bore"
    return Part(name, "gasket", description, material, "make", shape, elastic=True)


def _free_id(assembly: Assembly, kind: str, outside: float, shape: Shape) -> str:
    """Equal parts share an id; unequal ones for the same bore are numbered."""
    name, number = part_id(kind, outside), 1
    while name in assembly.parts and assembly.parts[name].shape != shape:
        number += 1
        name = part_id(kind, outside, number)
    return name


def _screw_down(assembly: Assembly, rules: CasingRules, boss: Boss, tapped: Sequence[str]) -> None:
    bore, size = boss.bore, boss.housing.size
    seats = [(boss.face + bore.side * (size.shim + size.flange), y, z) for y, z in boss.screws]
    name, holes = f"{bore.shaft} {SIDES[bore.side]} cover", zip(seats, tapped, strict=True)
    screws = add_cover_joint(assembly, rules, bore, name, (size.screw, size.length), holes)
    assembly.step(f"Screw down the cover on {_where(bore)}", screws, inwards(bore.side))


def add_cover_joint(
    assembly: Assembly,
    rules: CasingRules,
    bore: Bore,
    name: str,
    size: tuple[Fastener, float],
    holes: Iterable[tuple[Point, str]],
) -> list[str]:
    """Adds the screws of whatever closes a bore, and gives their instances.

    `size` is the screw and its length. A hole is a head's seat and the part that is tapped for it.
    """
    (screw, length), stainless = size, is_stainless(rules.material)
    part = screw_part(screw, length, "socket", stainless)
    screws: tuple[Screw, ...] = ()
    for seat, tapped in holes:
        screws += add_screws(assembly, part, [seat], inwards(bore.side), tapped)
    engagement, grade = least_engagement(screw, rules.material), screw_grade(stainless)
    assembly.joints.append(
        Joint(name, "cover", screw, "socket", grade, screws, engagement, bore.shaft, bore.side)
    )
    return [one.instance for one in screws]


def _where(bore: Bore) -> str:
    return f"the {SIDES[bore.side]} of shaft {bore.shaft}"
