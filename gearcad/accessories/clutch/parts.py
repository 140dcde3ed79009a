"""The parts of a cone clutch, and the order in which they go on their shaft."""

from dataclasses import replace

from gearcad.accessories.clutch import shapes
from gearcad.accessories.clutch.layout import Clutch
from gearcad.accessories.clutch.sizes import gland_for, greatest_lining_pressure
from gearcad.catalog.hardness import SURFACE_HARDENED
from gearcad.catalog.materials import materials
from gearcad.layout.bearings.shape import bearing_part
from gearcad.layout.hardware import (
    inwards,
    nut_parts,
    outward,
    ring_part,
    spacer_part,
)
from gearcad.layout.lubrication.seals import O_RING_WIDTH, o_ring_part
from gearcad.layout.shafts.tolerances import RING_TOLERANCE
from gearcad.model.parts import Assembly, Part, Traits, named_hole
from gearcad.shapes.solids import (
    Shape,
    Turned,
    tube,
)

TRAITS = Traits(colour=(0.76, 0.42, 0.38), place="inside", fine=True)
# The cone's place in the cup moves with every diameter, so these two are made to suit.
FITTING_STOCK, STROKE_TOLERANCE, STACK_TOLERANCE = 1.0, 0.1, 0.05
LINING_STOCK = 0.2  # that the lining is bought thicker, to be trued on the cone


def spring_part(clutch: Clutch) -> Part:
    """As compressed, about X = 0, with its inner edge towards +X."""
    stack = clutch.sizes.springs
    disc, half = stack.disc, stack.pitch / 2
    inner, outer, thickness = disc.inside / 2, disc.outside / 2, disc.thickness
    outline = ((half - thickness, inner), (half, inner), (thickness - half, outer), (-half, outer))
    return Part(
        "clutch-spring",
        "clutch",
        f"Disc spring {disc.outside:g} × {disc.inside:g} × {thickness:g}, free height "
        f"{thickness + disc.height:g}, {stack.force():.0f} N at {stack.pitch:.2f}; made to order",
        materials()["spring steel"],
        "buy",
        Turned(outline),
        "DIN 2092",
        traits=TRAITS,
        designation=f"Made to order: disc spring to EN 16983, {disc.outside:g} × {disc.inside:g} × "
        f"{thickness:g}, free height {thickness + disc.height:g}, preset, {stack.force():.0f} N at "
        f"a height of {stack.pitch:.2f}; 51CrV4",
        grade="51CrV4",
    )


def _groove_note(*diameters: float) -> str:
    widths = " and ".join(dict.fromkeys(f"{gland_for(each).width:g}" for each in diameters))
    return f"O-ring grooves are {widths} +0.2/0 wide, with edges R0.2 and corners R0.4 at most."


def _stock_note(face: str) -> str:
    return f"Leave {FITTING_STOCK:g} more than is drawn on {face}: the fitter faces it to suit."


def add_clutch_parts(
    clutch: Clutch, assembly: Assembly, axis: tuple[float, float], wheel_part: str, phase: float
) -> None:
    """Adds the wheel and the clutch, with the steps that put them on the shaft."""
    fitter = _Fitter(clutch, assembly, axis)
    fitter.add_wheel(wheel_part, phase)
    fitter.add_cup(phase)
    fitter.add_piston()
    fitter.add_cone()
    fitter.add_springs()
    fitter.add_nut()


class _Fitter:
    """Puts a clutch on its shaft, from the shoulder outwards."""

    def __init__(self, clutch: Clutch, assembly: Assembly, axis: tuple[float, float]) -> None:
        self.clutch, self.assembly, self.axis = clutch, assembly, axis
        self.at, self.sizes = clutch.at, clutch.sizes
        self.cone_words = f"{self.sizes.cone.large:g} mm, {self.sizes.cone.angle:g}° to the axis"

    def add_wheel(self, wheel_part: str, phase: float) -> None:
        sizes, gear, middles = self.sizes, self.clutch.gear, self.clutch.bearing_stations
        first, second = sizes.bearings
        self._step(
            f"Press the wheel's bearing {first.designation} up to the shoulder.",
            self._put(bearing_part(first), middles[0]),
        )
        gap = middles[1] - middles[0] - (first.width + second.width) / 2
        sleeve = tube(0.0, gap, max(first.shaft_shoulder, second.shaft_shoulder), sizes.seat)
        spacer = spacer_part("clutch", "free wheel's bearings", sleeve.outline)
        matched = "Grind it to the measured width of the wheel's rib, within 0.02."
        self._step(
            "Slide on the spacer, ground to the width of the wheel's rib.",
            self._put(
                replace(spacer, notes=(matched,)),
                self.at.shoulder + first.width,
            ),
        )
        description = (
            f"Free wheel, {gear.teeth} teeth, module {gear.module:g}, "
            f"hub splined {sizes.nose.spline.designation}"
        )
        shape = shapes.wheel_shape(self.clutch)
        wheel = Part(wheel_part, "gear", description, gear.material, "make", shape)
        # The cup's seat, and the rib on which both bearings abut.
        faces = (
            (gear.face_width / 2, sizes.nose.spline.major / 2),
            (middles[0] + first.width / 2, first.outside / 2),
            (middles[1] - second.width / 2, second.outside / 2),
        )
        wheel = replace(wheel, notes=self._wheel_notes(gap), working_faces=faces)
        self._step("Warm the wheel and slide it over that bearing.", self._put(wheel, spin=phase))
        self._step(
            f"Press bearing {second.designation} on to the shaft and into the wheel, by both "
            "rings.",
            self._put(bearing_part(second), middles[1]),
        )

    def _wheel_notes(self, rib: float) -> tuple[str, ...]:
        gear, ring = self.clutch.gear, self.sizes.nose.ring
        reach = self.at.cup_hub_end + ring.groove_width - gear.face_width / 2
        soft = gear.material.family in SURFACE_HARDENED
        return (
            f"The rib between the bearings is {rib:g} ±0.03 wide.",
            f"Groove for ring DIN 471 {ring.diameter:g}×{ring.thickness:g}: "
            f"Ø{ring.groove_diameter:g} h11, {ring.groove_width:g} H13 wide, its outer wall "
            f"{reach:g} +{RING_TOLERANCE:g}/0 from face B.",
            "Keep the case off the splines and that groove. " * soft
            + "Shape the splines after any heat treatment: no wheel can run out there.",
        )

    def add_cup(self, phase: float) -> None:
        description = f"Clutch cup, {self.cone_words}, ground"
        cup = self._made("cup", description, shapes.cup_shape(self.clutch))
        drains = (named_hole("oil drain", hole) for hole in shapes.cup_drains(self.clutch))
        cup = replace(
            cup, service_holes=tuple(drains), traits=replace(TRAITS, friction_cone="bore")
        )
        self._step("Slide the cup on to the wheel's splines.", self._put(cup, spin=phase))
        ring = ring_part(self.sizes.nose.ring)
        self._step("Fit the cup's retaining ring.", self._put(ring, self.at.cup_hub_end))

    def add_piston(self) -> None:
        diameter, gland = self.sizes.piston, gland_for(self.sizes.piston)
        groove = diameter - 2 * (shapes.SLIDING_PLAY + gland.depth)
        in_bore, on_rim = shapes.piston_seals(self.clutch)
        shape, grooves = shapes.piston_shape(self.clutch), _groove_note(self.sizes.seat, diameter)
        self._step(
            "Oil the piston's two O-rings and push it up to the bearing, over a sleeve on the "
            "splines.",
            self._put(self._made("piston", f"Release piston, {diameter:g} mm", shape, grooves)),
            self._bore_seal(in_bore),
            self._seal(groove, diameter, gland.cord, on_rim),
        )
        ring = ring_part(self.clutch.piston_ring)
        self._step("Fit the piston's retaining ring.", self._put(ring, self.at.piston_end))

    def add_cone(self) -> None:
        clutch, sizes = self.clutch, self.sizes
        bought = sizes.cone.lining + LINING_STOCK
        lining = Part(
            "clutch-lining",
            "clutch",
            f"Wet friction lining, {sizes.cone.lining:g} thick once trued, friction "
            f"{sizes.friction:g} or more; bonded to the cone and grooved for oil",
            materials()["friction lining"],
            "buy",
            shapes.lining_shape(clutch),
            traits=TRAITS,
            designation=f"Made to order: wet paper lining, {bought:g} ±0.05 thick, "
            f"bonded to the clutch cone ({self.cone_words}, {sizes.cone.width:g} wide); in this "
            f"gearbox's oil, sliding friction ≥ {sizes.friction:g} and static friction ≤ "
            f"{sizes.static_friction:g}, at {greatest_lining_pressure(sizes):.2f} MPa",
        )
        description = f"Clutch cone, {self.cone_words}, splined {sizes.spline.designation}"
        notes = (
            f"The taper is the steel under the lining, which is bought {bought:g} thick. Once that "
            f"is bonded on, true it to Ø{sizes.cone.large:g} at its large end, to the same limits, "
            f"which leaves {sizes.cone.lining:g}.",
            f"An O-ring slides in the Ø{sizes.piston:g} bore: round and polish its lead-in.",
            _groove_note(sizes.seat),
            _stock_note("the end of the hub"),
        )
        cone = self._made("cone", description, shapes.cone_shape(clutch), *notes)
        # The springs bear on its web, and its hub stops on the retainer.
        faces = ((self.at.cone_web[1], sizes.hub / 2), (self.at.hub_end, sizes.hub / 2))
        cone = replace(cone, working_faces=faces, traits=replace(TRAITS, friction_cone="outside"))
        self._step(
            "Soak the lining in oil. Slide the cone, with its O-ring, over the piston into the "
            "cup.",
            self._put(cone),
            self._put(lining),
            self._bore_seal(shapes.cone_seal(clutch)),
        )

    def add_springs(self) -> None:
        spring, stack = spring_part(self.clutch), self.sizes.springs
        middles = (self.at.springs_end - (n + 0.5) * stack.pitch for n in range(stack.count))
        self._step(
            "Stack the disc springs, facing alternately, the last with its inner edge outwards.",
            *(self._put(spring, middle, flipped=n % 2 == 1) for n, middle in enumerate(middles)),
        )
        shape, stock = shapes.retainer_shape(self.clutch), _stock_note("the rim, at 0")
        self._step(
            f"Press the retainer home against the springs ({stack.force():.0f} N). First measure "
            "with the cone seated in the cup: face the cone's hub to leave it "
            f"{self.sizes.cone.stroke:g} +{STROKE_TOLERANCE:g}/0 mm of travel to the retainer's "
            f"floor, and the retainer's rim to leave the springs {stack.count * stack.pitch:.1f} "
            f"±{STACK_TOLERANCE:g} mm.",
            self._put(self._made("retainer", "Spring retainer and cone stop", shape, stock)),
        )

    def add_nut(self) -> None:
        (washer, nut), face = nut_parts(self.sizes.nut), self.at.retainer[1]
        self._step("Fit the tab washer.", self._put(washer, face))
        self._step(
            "Tighten the clutch's lock nut and bend a tab into it.",
            self._put(nut, face + self.sizes.nut.washer_thickness),
        )

    def _put(
        self, part: Part, station: float = 0.0, *, flipped: bool = False, spin: float = 0.0
    ) -> str:
        way = self.clutch.direction
        place = outward(self.clutch.position(station), self.axis, -way if flipped else way)
        turns_with = None if part.category == "bearing" else self.clutch.gear.shaft
        return self.assembly.add(part, replace(place, spin=place.spin + way * spin), turns_with)

    def _step(self, text: str, *instances: str) -> None:
        self.assembly.step(text, instances, inwards(self.clutch.direction), self.clutch.gear.shaft)

    def _made(self, name: str, description: str, shape: Shape, *notes: str) -> Part:
        part = Part(
            f"clutch-{name}",
            "clutch",
            description,
            self.sizes.material,
            "make",
            shape,
            traits=TRAITS,
        )
        return replace(part, notes=notes)

    def _seal(self, inside: float, outside: float, cord: float, middle: float) -> str:
        ring = o_ring_part(round(inside, 6), round(outside, 6), cord, materials()["FKM"])
        return self._put(ring, middle - O_RING_WIDTH * cord / 2)

    def _bore_seal(self, middle: float) -> str:
        seat, gland = self.sizes.seat, gland_for(self.sizes.seat)
        return self._seal(seat, seat + 2 * gland.depth, gland.cord, middle)
