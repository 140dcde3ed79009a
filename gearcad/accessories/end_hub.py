"""The pulley or flanged coupling on a shaft end, with the end's middle at X = 0 and +X outwards."""

import math
from dataclasses import dataclass

from gearcad.catalog.materials import Material, materials
from gearcad.catalog.standard_parts import Fastener, fasteners, key_for
from gearcad.errors import GeometryError
from gearcad.layout.hardware import hub_keyway, set_screw, set_screw_size, spline_slots
from gearcad.layout.proportions import fillet_radius, spline_runout
from gearcad.model.parts import Part, part_id
from gearcad.model.shafts import EndChoice
from gearcad.shapes.solids import Corner, Cylinder, Placement, Shape, Turned, cut, polar
from gearcad.shapes.volume import volume
from gearcad.spec.tables.train import EndSpec

PULLEY_MATERIAL = "EN-GJS-500-7"


@dataclass(frozen=True)
class Flange:
    bolts: int
    bolt: Fastener
    bolt_circle: float
    thickness: float


@dataclass(frozen=True)
class EndFitting:
    material: Material
    outline: tuple[Corner, ...]
    hub_diameter: float
    diameter: float
    half_width: float
    flange: Flange | None  # None on a pulley

    @property
    def mass(self) -> float:
        return volume(Turned(self.outline)) * self.material.density * 1e-9


def end_fitting(spec: EndSpec, end: EndChoice) -> EndFitting | None:
    if spec.pulley:
        return _pulley(spec.pulley.diameter, spec.pulley.width, end)
    wanted = spec.kind == "splined" if spec.coupling is None else spec.coupling
    return _coupling(end) if wanted else None


def weak_hub_material(spec: EndSpec) -> Material | None:
    """A pulley's iron. Any other hub on an end counts as strong as its key."""
    return materials()[PULLEY_MATERIAL] if spec.pulley else None


def _hub(end: EndChoice) -> tuple[list[Corner], float]:
    """The bore's corners from the shoulder outwards, and the hub's radius."""
    half, radius = end.length / 2, end.diameter / 2
    chamfer = fillet_radius(end.diameter, 0.06) + 0.1
    bore: list[Corner] = [(-half, radius + chamfer), (chamfer - half, radius)]
    if end.spline:
        # The splines stop short of the shaft's run-out.
        start, minor = spline_runout(end.diameter) + 0.5 - half, end.spline.minor / 2
        bore = [(-half, radius + chamfer), (start, radius + chamfer), (start, minor), (half, minor)]
        return bore, math.ceil(max(1.4 * end.diameter, end.diameter + 10)) / 2
    least = end.diameter + 2 * key_for(end.diameter).hub_depth + 8
    return [*bore, (half, radius)], math.ceil(max(1.6 * end.diameter, least)) / 2


def _coupling(end: EndChoice) -> EndFitting:
    bore, hub = _hub(end)
    count = 4 if end.diameter <= 60 else 6 if end.diameter <= 140 else 8
    # The classic proportion of fitted flange bolts: d / (2 √n).
    least = max(5.0, 0.55 * end.diameter / math.sqrt(count))
    sizes = list(fasteners().values())
    bolt = next((size for size in sizes if size.diameter >= least), sizes[-1])
    circle = float(math.ceil(2 * hub + bolt.washer_outside + 2))
    outside, half = math.ceil(circle + bolt.washer_outside + 2) / 2, end.length / 2
    thickness = min(float(math.ceil(max(5, 0.2 * end.diameter))), 0.3 * end.length)
    back = half - thickness
    outline = (*bore, (half, outside), (back, outside), (back, hub), (-half, hub))
    flange = Flange(count, bolt, circle, thickness)
    return EndFitting(materials()["42CrMo4"], outline, 2 * hub, 2 * outside, half, flange)


def _pulley(diameter: float, width: float | None, end: EndChoice) -> EndFitting:
    """For a flat belt, crowned so that the belt tracks."""
    bore, hub = _hub(end)
    half, top = end.length / 2, diameter / 2
    edge = (width or max(20.0, 5.0 * round(diameter / 25))) / 2
    crown, rim = max(0.3, 0.003 * diameter), top - math.ceil(4 + diameter / 150)
    if top - crown < hub - 2:
        raise GeometryError(
            f"a pulley of {diameter:g} mm is too small for a shaft end of {end.diameter:g} mm"
        )
    tread = ((edge, top - crown), (edge / 3, top), (-edge / 3, top), (-edge, top - crown))
    # The web stands beside the set screw, which is reached through the rim.
    near = -set_screw_size(_land(end)).diameter / 2 - 1
    far = max(near - max(5.0, 0.03 * diameter), 1 - min(half, edge))
    if rim - hub > 6 and near - far > 3:
        body: tuple[Corner, ...] = (
            *((half, hub), (near, hub), (near, rim), (edge, rim)),
            *tread,
            *((-edge, rim), (far, rim), (far, hub), (-half, hub)),
        )
    else:
        edge = half
        body = ((half, top - crown), (half / 3, top), (-half / 3, top), (-half, top - crown))
    iron = materials()[PULLEY_MATERIAL]
    return EndFitting(iron, (*bore, *body), 2 * hub, diameter, max(half, edge), None)


def _land(end: EndChoice) -> float:
    return end.spline.tooth_width if end.spline else key_for(end.diameter).width


def fitting_parts(shaft: str, fitting: EndFitting, end: EndChoice) -> tuple[Part, Part, Placement]:
    """The fitting, its set screw, and where the screw stands in it."""
    half, tip = end.length / 2, end.diameter / 2
    cutters: list[Shape]
    if end.spline:
        cutters, joint = spline_slots(end.spline, -half, half), f"spline {end.spline.designation}"
    else:
        key = key_for(end.diameter)
        cutters, joint = [hub_keyway(key, end.diameter, -half, half, end.keys)], f"bore {2 * tip:g}"
        tip += key.height - key.shaft_depth
    hub = fitting.hub_diameter / 2
    screw, place, hole = set_screw(_land(end), 0.0, tip, hub)
    if flange := fitting.flange:
        for index in range(flange.bolts):
            y, z = polar(flange.bolt_circle / 2, 360 * (index + 0.5) / flange.bolts)
            start = (half - flange.thickness - 1, y, z)
            cutters.append(Cylinder(start, (half + 1, y, z), flange.bolt.diameter / 2))
        holes = f"{flange.bolts} fitted {flange.bolt.size} bolts on {flange.bolt_circle:g}"
        text = f"Flanged coupling half, {joint}, for {holes}"
    else:
        hole = set_screw(_land(end), 0.0, tip, max(hub, fitting.diameter / 2))[2]
        text = f"Flat-belt pulley {fitting.diameter:g}, {joint}"
    shape = cut(Turned(fitting.outline), *cutters, hole)
    if flange:
        part = Part(part_id("coupling", shaft), "coupling", text, fitting.material, "make", shape)
    else:
        part = Part(part_id("pulley", shaft), "pulley", text, fitting.material, "make", shape)
    return part, screw, place
