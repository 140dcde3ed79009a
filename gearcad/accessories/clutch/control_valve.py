"""The valve that works the clutch: a bought item, screwed into the oil feed cover."""

from dataclasses import replace

from gearcad.catalog.standard_parts import Plug
from gearcad.layout.hardware import inwards
from gearcad.layout.lubrication.fittings import SEALING_WASHER, add_fitting, fitting_part
from gearcad.layout.lubrication.unions import NIPPLE_RIM, tube_for
from gearcad.model.lubrication.system import OilLine, OilPort, Tap
from gearcad.model.parts import Assembly, Part
from gearcad.shapes.solids import OVERLAP, Box, Cylinder, Point, Turned, Union

# A generic outline, in diameters of its stud's collar.
PORT_OFFSET = 0.7  # of each of its two unions from the stud's axis, so that their nuts turn
HALF_LENGTH, HALF_WIDTH, DEPTH = 1.25, 0.6, 1.2  # of its body
NIPPLE, SPOOL_DIAMETER, SPOOL_END = 0.6, 0.4, 1.6
PRESSURE_MARGIN = 2.0  # on the supply's, which rises with the flow and in cold oil
PORTS: dict[int, tuple[str, OilLine]] = {
    1: ("control valve's inlet P", "control"),
    -1: ("control valve's vent T", "return"),
}


def valve_height(thread: Plug) -> float:
    """From the face of its port to the ends of its unions."""
    return SEALING_WASHER + thread.collar_thickness + (DEPTH + NIPPLE) * thread.collar_diameter


def valve_radius(thread: Plug) -> float:
    """That it sweeps as it is screwed in."""
    return SPOOL_END * thread.collar_diameter


def _valve_part(thread: Plug, pressure: float, temperature: float, stainless: bool) -> Part:
    unit, collar, top = thread.collar_diameter, -thread.collar_thickness, -valve_height(thread)
    radius, tip, back = thread.diameter / 2, thread.thread_length, collar - DEPTH * unit
    sunk, middle = collar - OVERLAP, (collar + back) / 2
    stud = Turned(
        ((sunk, 0), (tip, 0), (tip, radius), (0, radius), (0, unit / 2), (sunk, unit / 2))
    )
    y, z = HALF_WIDTH * unit, HALF_LENGTH * unit
    nipples = (
        Cylinder(
            (back + OVERLAP, 0.0, way * PORT_OFFSET * unit),
            (top + SEALING_WASHER, 0.0, way * PORT_OFFSET * unit),
            (tube_for(thread).outside + NIPPLE_RIM) / 2,
        )
        for way in PORTS
    )
    spool = Cylinder((middle, 0.0, 0.0), (middle, 0.0, SPOOL_END * unit), SPOOL_DIAMETER * unit / 2)
    shape = Union((stud, Box((back, -y, -z), (collar, y, z)), *nipples, spool))
    description = (
        f"Control valve, 3/2, for {pressure:g} MPa, on a banjo bolt {thread.thread}: "
        "at rest it vents the clutch, which engages"
    )
    order = (
        f"Directional valve 3/2 for oil at {pressure:g} MPa and {temperature:g} °C or more, with "
        "FKM seals, worked by a hand lever with a detent and a return spring, with A open to T at "
        f"rest; A on a banjo bolt {thread.thread}, P and T ISO 8434-1 {tube_for(thread).series}"
    )
    return replace(
        fitting_part("control-valve", description, thread, stainless, shape), designation=order
    )


def add_control_valve(
    assembly: Assembly,
    thread: Plug,
    face: Point,
    side: int,
    pressure: float,
    temperature: float,
    stainless: bool,
) -> None:
    """In the port whose face is centred on `face`. Its unions stand one over the other."""
    part, (x, y, z) = _valve_part(thread, PRESSURE_MARGIN * pressure, temperature, stainless), face
    fitted = add_fitting(assembly, part, thread, face, inwards(side))
    text = "Fit the clutch's control valve on its washer, and tighten it with its spool upwards."
    assembly.step(text, fitted, inwards(side))
    for way, (name, line) in PORTS.items():
        end = (x + side * valve_height(thread), y, z + way * PORT_OFFSET * thread.collar_diameter)
        assembly.taps.append(Tap(OilPort(name, line, thread, side), end, inwards(-side)))
