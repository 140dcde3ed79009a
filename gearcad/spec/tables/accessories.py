"""The [clutch] and [pump] tables."""

from typing import Annotated

from pydantic import Field

from gearcad.spec.values.quantities import (
    Angle,
    Count,
    Efficiency,
    Flow,
    Length,
    LoadFactor,
    Module,
    Positive,
    PowerOrZero,
    Speed,
    Stress,
)
from gearcad.spec.values.table import Table

Friction = Annotated[Positive, Field(ge=0.03, le=0.5)]


class ClutchSpec(Table):
    gear: str | None = None
    """The wheel that runs free when released. Left out: the output shaft's."""
    torque_reserve: LoadFactor = 1.3
    """Slip torque when worn, over the heaviest nominal torque times K_A; at least."""
    friction: Friction = 0.12
    """Sliding friction of the lining in oil."""
    static_friction: Friction | None = None
    """For self-locking and the torque that the parts must stand. Left out: 1.25 × friction."""
    lining_pressure: Stress = 2.8
    """Pressure on the lining, at most."""
    sliding_speed: Positive = 40.0
    """Speed of the lining past the cup in m/s, at most."""
    release_pressure: Stress = 2.5
    """Oil pressure needed to release it, at most."""
    supply_pressure: Stress | None = None
    """Oil pressure for which the piston and cone are made."""
    material: str = "42CrMo4"
    """Of the cup, cone, piston and spring retainer."""
    cone_angle: Annotated[Angle, Field(ge=5, le=30)] | None = None
    """Between the cone's face and the axis, 5 to 30 degrees."""
    cone_diameter: Length | None = None
    """Of the lining, at its large end."""
    cone_width: Length | None = None
    """Of the lining, along the axis."""
    lining_thickness: Length = 0.8
    """When new."""
    wear: Length = 0.2
    """Thickness that the lining may lose."""
    gap: Length | None = None
    """Between lining and cup when released, normal to them."""
    piston_diameter: Length | None = None
    """Left out: the largest that fits in the cone."""
    springs: Annotated[Count, Field(le=16)] | None = None
    """Number of disc springs, stacked in series."""
    spring_diameter: Length | None = None
    """Their outside diameter."""
    spring_thickness: Length | None = None
    """Their thickness."""
    spring_height: Length | None = None
    """Their free cone height h0, without the thickness."""
    spring_deflection: Length | None = None
    """Of each spring, with the clutch engaged and the lining new."""
    spline: str | None = None
    """On which the cone slides, such as "6x26x30"."""
    spline_length: Length | None = None
    """Length of the splines in the cone."""
    bearings: tuple[str, str] | None = None
    """The wheel's deep groove ball bearings: [at the shaft's shoulder, under the cup]."""
    bearing_span: Length | None = None
    """Between the middles of those two, at least."""


class PumpSpec(Table):
    shaft: str | None = None
    """The shaft that drives it. Left out, one is added, with its gear."""
    driven_by: str | None = None
    """The gear that drives the added shaft. Left out: the clutch's or the first wheel."""
    speed: Speed | None = None
    """Speed of the added shaft."""
    flow: Flow = 5.0
    """Delivery at full speed."""
    power: PowerOrZero | None = None
    """Power that it takes. Left out: calculated."""
    pressure: Stress | None = None
    """At which the regulating valve opens. Left out: 1.2 × what the clutch needs, or 0.3 MPa."""
    volumetric_efficiency: Efficiency = 85.0
    """Delivery over displacement."""
    mechanical_efficiency: Efficiency = 80.0
    """Torque of an ideal pump over the real one's."""
    material: str | None = None
    """Of the body and cover. Left out: grey iron, or bronze on a stainless casing."""
    teeth: Annotated[Count, Field(ge=12, le=30)] | None = None
    """Of each of its two gears, 12 to 30."""
    module: Module | None = None
    """Of its gears."""
    face_width: Length | None = None
    """Of its gears."""
    bore: Length | None = None
    """Of its gears."""
    valve_seat: Length | None = None
    """Diameter of the regulating valve's seat."""
