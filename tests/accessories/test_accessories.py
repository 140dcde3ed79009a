"""The cone clutch and the oil pump: formulas, sizing, and the parts apart from a gearbox."""

import itertools
import math
from functools import partial

import numpy as np
import pytest

from gearcad.accessories.clutch.feed import add_feed_parts, feed_face
from gearcad.accessories.clutch.layout import lay_out_clutch
from gearcad.accessories.clutch.parts import add_clutch_parts
from gearcad.accessories.clutch.sizes import gland_for, greatest_lining_pressure, worn_slip_torque
from gearcad.accessories.clutch.sizing import size_clutch
from gearcad.accessories.clutch.task import ClutchDuty
from gearcad.accessories.clutch.wheel_bearings import wheel_bearing_loads
from gearcad.accessories.pump.layout import lay_out_pump
from gearcad.accessories.pump.mounting import pump_face
from gearcad.accessories.pump.parts import add_pump_parts
from gearcad.accessories.pump.sizing import size_pump
from gearcad.catalog.materials import materials
from gearcad.errors import GeometryError, NoDesignError, SpecError
from gearcad.layout.casing.rules import casing_rules, cover_stacks
from gearcad.mechanics.accessories import clutch as cone
from gearcad.mechanics.accessories import pump as hydraulics
from gearcad.mechanics.accessories import spring
from gearcad.model.accessory_needs import WallSeat
from gearcad.model.casing import Bore
from gearcad.model.gears import Gear
from gearcad.model.parts import Assembly
from gearcad.shapes.faceted import to_manifold
from gearcad.shapes.solids import Group, Placed
from gearcad.spec.load import parse_spec
from gearcad.spec.lookup import find_bearing

# Torque, speed, the wheel's module, teeth and face, and the shaft's least diameter.
DUTIES = {
    "small": (10, 1450, 1.25, 55, 10, 12),
    "middling": (110, 1300, 2, 53, 20, 25),
    "fast": (60, 6000, 1.5, 70, 16, 20),
    "large": (3000, 100, 4, 85, 70, 65),
}


def spec_with(clutch=None, pump=None, **casing):
    duty = {"power": 15, "input_speed": 2600, "ratio": 2, "rotation": "cw"}
    return parse_spec({"duty": duty, "clutch": clutch or {}, "pump": pump or {}, "casing": casing})


def wheel(module, teeth, face, helix=15.0):
    tip = module * teeth / math.cos(math.radians(helix)) + 2 * module
    steel = materials()["18CrNiMo7-6"]
    return Gear(teeth, module, 20, helix, "right", 0, face, tip, 0.05, 0.38, 1.25, "w", "s", steel)


def clutch_for(duty, spec=None, direction=1, room=math.inf):
    torque, speed, *teeth, shaft = DUTIES[duty]
    spec, gear = spec or spec_with(), wheel(*teeth)
    table = size_clutch(spec, ClutchDuty(gear, torque, 1.25, speed, shaft, room))
    return table, lay_out_clutch(spec, table, gear, direction, shaft)


def clutch_solids(clutch):
    assembly = Assembly()
    add_clutch_parts(clutch, assembly, (0.0, 0.0), "wheel", 7.0)
    return solids_of(assembly)


def solids_of(assembly):
    def outline(shape):
        # A bearing's two rings will do; its balls cost the most to facet.
        return Group(shape.shapes[:2]) if isinstance(shape, Group) else shape

    return {
        use.name: to_manifold(Placed(outline(assembly.parts[use.part].shape), use.placement), 5.0)
        for use in assembly.instances
    }


def overlaps(solids, pairs=None):
    """Facets of mating round faces cross a little, so only what is over 0.06 mm thick counts."""
    found = []
    for a, b in pairs or itertools.combinations(solids, 2):
        shared = solids[a] ^ solids[b]
        if shared.volume() > 0.05 and 2 * shared.volume() / shared.surface_area() > 0.06:
            found.append((a, b))
    return found


def test_spinning_oil_force_is_the_integral_of_its_pressure():
    radius = np.linspace(0.015, 0.05, 2001)
    pressure = 870 * (3000 * math.pi / 30 * radius) ** 2 / 2
    expected = np.trapezoid(pressure * 2 * math.pi * radius, radius)
    assert cone.spinning_oil_force(3000, 100, 30) == pytest.approx(expected, rel=1e-6)


def test_a_narrow_ring_is_stressed_like_a_bar_in_bending():
    # Half the ring passes F·arm/π to its two ends, each a bar 1 wide and 4 thick.
    expected = 1000 * 0.5 / (2 * math.pi) / (1 * 4**2 / 6)
    assert cone.plate_stress(1000, 0.5, 1001, 999, 4) == pytest.approx(expected, rel=2e-3)


def test_a_disc_of_height_root_two_has_no_rate_when_flat():
    disc = spring.Disc(80, 40, 2, 2 * math.sqrt(2))
    forces = spring.disc_force(disc, disc.height + np.array([-0.01, 0.01]))
    assert forces[0] == pytest.approx(forces[1], rel=1e-6)


def test_displacement_is_the_mean_of_the_flow_over_a_base_pitch():
    contact = np.linspace(-2, 2, 4001)
    mean = np.trapezoid(10.2**2 - 9**2 - contact**2, contact) / 4
    assert hydraulics.displacement(20.4, 18, 4, 11) == pytest.approx(2 * math.pi * 11 * mean / 1000)


def test_valve_lift_passes_the_flow():
    opening = math.pi * 0.005 * hydraulics.valve_lift(6, 1.0, 5) / 1000 * math.sqrt(0.5)
    assert 0.61 * opening * math.sqrt(2e6 / 870) == pytest.approx(1e-4)  # 6 L/min in m³/s


def test_a_spur_wheel_shares_its_load_by_the_lever_rule():
    first, second = wheel_bearing_loads(wheel(2, 50, 20, 0.0), (-5, 15), 100, 3000)
    normal = 2000 / math.cos(math.radians(20))
    assert (first.radial, second.radial) == pytest.approx((0.75 * normal, 0.25 * normal))
    assert (first.axial, second.axial) == (3000, 0)


@pytest.mark.parametrize("duty", DUTIES)
def test_a_sized_clutch_holds_its_torque_with_little_to_spare(duty):
    torque, speed, *_ = DUTIES[duty]
    sizes = clutch_for(duty)[1].sizes
    assert 1.3 <= worn_slip_torque(sizes, speed) / (1.25 * torque) < 1.4
    assert greatest_lining_pressure(sizes) <= 2.8
    assert sizes.release_pressure < sizes.supply_pressure
    assert sizes.cone.slope > 1.1 * sizes.static_friction


@pytest.mark.parametrize("duty", DUTIES)
def test_a_sized_table_gives_itself_again(duty):
    table, _ = clutch_for(duty)
    assert clutch_for(duty, spec_with(table.model_dump(exclude_none=True)))[0] == table


@pytest.mark.parametrize(
    "pins",
    [
        {"cone_angle": 14},
        {"cone_diameter": 150},
        {"cone_width": 20},
        {"piston_diameter": 120},
        {"springs": 7},
        {"spring_thickness": 2.4},
        {"spline": "6x28x34"},
        {"bearings": ("6208", "6208")},
        {"friction": 0.08, "lining_pressure": 3.4},
    ],
    ids=str,
)
def test_pins_are_kept_and_the_rest_is_sized_around_them(pins):
    table, clutch = clutch_for("middling", spec_with(pins))
    assert {key: getattr(table, key) for key in pins} == pins
    assert worn_slip_torque(clutch.sizes, 1300) >= 1.3 * 1.25 * 110
    assert greatest_lining_pressure(clutch.sizes) <= table.lining_pressure


def test_the_cup_shrinks_to_the_room_that_it_is_given():
    free = clutch_for("middling")[1].sizes.cone.cup_radius
    assert clutch_for("middling", room=free - 1)[1].sizes.cone.cup_radius <= free - 1


@pytest.mark.parametrize(
    ("pins", "error", "words"),
    [
        ({"cone_diameter": 60}, NoDesignError, "clutch.cone_diameter"),
        ({"bearings": ("6206", "6207")}, SpecError, "same bore"),
        ({"spline": "7x1x2"}, SpecError, "ISO 14"),
        ({"wear": 1.0}, SpecError, "lining_thickness"),
        ({"material": "NBR"}, SpecError, "clutch.material"),
        ({"spring_height": 2, "spring_deflection": 2.5}, SpecError, "spring_deflection"),
    ],
)
def test_an_impossible_clutch_is_refused_by_name(pins, error, words):
    with pytest.raises(error, match=words):
        clutch_for("middling", spec_with(pins))


def test_too_much_torque_is_refused():
    with pytest.raises(NoDesignError, match="faster shaft"):
        size_clutch(spec_with(), ClutchDuty(wheel(12, 90, 240), 150_000, 1.25, 100, 220, math.inf))


@pytest.mark.parametrize("direction", [1, -1])
def test_the_shaft_only_steps_down_towards_the_nut(direction):
    clutch = clutch_for("large", direction=direction)[1].moved(40)
    segments = clutch.segments
    assert (segments[0].x0, segments[-1].x1) == (clutch.x0, clutch.x1)
    assert all(a.x1 == b.x0 for a, b in itertools.pairwise(segments))
    diameters = [segment.diameter for segment in segments][::direction]
    assert diameters == sorted(diameters, reverse=True)


@pytest.mark.parametrize(("duty", "direction"), [("small", 1), ("middling", -1), ("large", 1)])
def test_the_cone_can_release_and_wear(duty, direction):
    clutch = clutch_for(duty, direction=direction)[1]
    solids, face = clutch_solids(clutch), clutch.sizes.cone
    assert overlaps(solids) == []
    still = [name for name in solids if not name.startswith(("clutch-cone", "clutch-spring"))]
    own_ring = [name for name in solids if name.startswith("o-ring")][-1]

    def met(travel):
        moved = solids["clutch-cone.1"].translate((direction * travel, 0, 0))
        others = [name for name in still if not name.startswith((own_ring, "clutch-lining"))]
        return [b for _, b in overlaps(solids | {"": moved}, [("", name) for name in others])]

    assert met(face.stroke) == met(-face.wear_travel) == []
    assert met(face.stroke + 0.5) == ["clutch-retainer.1"]


@pytest.mark.parametrize(("speed", "flow", "needed"), [(3900, 5, 1.0), (300, 2, 0), (1450, 40, 2)])
def test_a_sized_pump_gives_its_flow_and_its_table_again(speed, flow, needed):
    spec = spec_with(pump={"flow": flow})
    table = size_pump(spec, speed, needed)
    pump = lay_out_pump(spec, table, "s", speed)
    assert flow <= pump.flow(speed) < 1.1 * flow
    assert needed < pump.valve.pressure < pump.pressure(speed)
    assert size_pump(spec_with(pump=table.model_dump(exclude_none=True)), speed, needed) == table


def test_an_impossible_pump_is_refused_by_name():
    with pytest.raises(NoDesignError, match=r"pump\.speed"):
        size_pump(spec_with(pump={"flow": 50}), 10, 0)
    with pytest.raises(GeometryError, match=r"pump\.bore"):
        size_pump(spec_with(pump={"module": 1.25, "teeth": 14, "bore": 14}), 3900, 0)


def mounted(spec, side, face_of, add, turning=1):
    rules, bearing = casing_rules(spec, "axial", 110, 80), find_bearing(spec.catalog, "6206")
    face = face_of(rules, bearing)
    bore = Bore("s", side, (10.0, -20.0), bearing, side * 58, False, True, 0, 0, mounting_face=face)
    assembly = Assembly()
    stack = cover_stacks(rules, spec, [bore], -50, 50)[0]
    add(assembly, WallSeat(spec, rules, bore, stack, ("casing",) * len(face.screws), turning))
    return assembly


def mounted_pump(side, away, turning, speed=3900, flow=5, seal="gasket"):
    spec = spec_with(pump={"flow": flow}, cover_seal=seal)
    pump = lay_out_pump(spec, size_pump(spec, speed, 1.0), "s", speed)
    return mounted(
        spec,
        side,
        lambda rules, bearing: pump_face(pump, rules, bearing, away, False),
        partial(add_pump_parts, pump),
        turning,
    )


@pytest.mark.parametrize(
    "case", [(1, 0, 1), (-1, 250, 1, 3900, 5, "o_ring"), (-1, 37, -1, 300), (1, 100, -1, 2900, 40)]
)
def test_the_pump_s_parts_share_no_space_and_its_gears_mesh(case):
    solids = solids_of(mounted_pump(*case))
    assert overlaps(solids) == []
    rotor, idler = solids["oil-pump-rotor.1"], solids["oil-pump-idler.1"]
    assert (rotor ^ idler).is_empty()
    turned = rotor.translate((0, -10, 20)).rotate((4, 0, 0)).translate((0, 10, -20))
    assert not (turned ^ idler).is_empty()


@pytest.mark.parametrize(("side", "turning"), [(1, 1), (1, -1), (-1, 1), (-1, -1)])
def test_the_suction_is_where_the_teeth_leave_the_mesh(side, turning):
    # With the idler towards +Y, a right-handed turn about +X carries the meshing teeth to +Z.
    assembly = mounted_pump(side, 0, turning)
    step = next(step for step in assembly.steps if "suction union" in step.text)
    union = next(use for use in assembly.instances if use.name == step.instances[-1])
    assert turning * (union.placement.origin[2] + 20) > 0


@pytest.mark.parametrize(("side", "seal"), [(1, "gasket"), (-1, "o_ring")])
def test_the_oil_feed_s_parts_share_no_space(side, seal):
    spec, clutch = spec_with(cover_seal=seal), clutch_for("middling")[1]
    assembly = mounted(
        spec,
        side,
        lambda rules, bearing: feed_face(clutch, rules, bearing, 20, False),
        partial(add_feed_parts, clutch),
    )
    assert overlaps(solids_of(assembly)) == []


@pytest.mark.parametrize(("speed", "flow"), [(3900, 5), (2900, 40)])
def test_the_valve_can_be_set_down_as_well_as_up(speed, flow):
    spec = spec_with(pump={"flow": flow})
    pump = lay_out_pump(spec, size_pump(spec, speed, 1.0), "s", speed)
    valve, at = pump.valve, pump.valve_stations
    # With a spring a tenth strong, the plug 0.3 deep and no shims, it opens under its setting.
    force = 1.1 * valve.preload - valve.rate * (at.plug - at.spring_end - 0.3)
    seat = math.pi / 4 * valve.seat**2
    assert force / seat < valve.pressure
    assert valve.leaves[-1] * valve.rate / seat <= 0.02


@pytest.mark.parametrize("duty", DUTIES)
def test_the_cone_s_o_ring_meets_no_square_end_of_a_spline(duty):
    clutch = clutch_for(duty)[1]
    gland, splined = gland_for(clutch.sizes.seat), clutch.segments[1]
    bore = clutch.sizes.seat + 2 * (gland.depth - gland.cord)
    lead = splined.lead_in_at(1)
    assert splined.diameter - 2 * (lead.depth if lead else 0) <= bore
