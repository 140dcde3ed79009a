"""The [oil] and [losses] tables."""

from typing import Annotated, Literal

from pydantic import Field

from gearcad.spec.values.quantities import Efficiency, Flow, Length, Position, Positive, Temperature
from gearcad.spec.values.table import Table


class Oil(Table):
    lubrication: Literal["splash", "pressure"] | None = None
    """How the oil gets round. Left out: splash, where it will do."""
    level: Position | None = None
    """Its height over the first input's axis; negative below. Left out: the lowest that will do."""
    flow: Flow | None = None
    """Of a motor pump that stands apart. Left out: sized, where the jets or a cooler need one."""
    jets: dict[str, Length] = {}
    """Diameters by place, such as "stage1 mesh" or "input left bearing". Left out: by its heat."""
    cooler_ports: bool | None = None
    """The oil is led out to a cooler and back. Left out: where one is needed."""
    base: Literal["mineral", "PAO", "polyglycol"] = "mineral"
    """The base oil. The synthetic ones thin less with heat, and lose less in the meshes."""
    fzg_stage: Annotated[int, Field(ge=1, le=14)] | None = None
    """Its failure load stage in the FZG A/8.3/90 test. Left out: the table's."""
    grade: Annotated[Positive, Field(ge=10, le=1500)] | None = None
    """ISO viscosity grade (mm²/s at 40 °C). Left out: by pitch-line speed and sump temperature."""
    temperature: Temperature = 90.0
    """Highest sump temperature allowed."""
    working_temperature: Temperature | None = None
    """Of the oil: for losses, and ratings if over the sump's. Left out: that; 70 °C in a pair."""
    ambient: Temperature = 25.0
    """Air temperature around the gearbox."""
    heat_transfer: Positive = 17.0
    """From the casing to the air, in W/(m²·K): less in a tight space, about 30 with a fan."""
    splash_speed: Positive = 15.0
    """Pitch-line speed in m/s above which the meshes need oil jets."""
    cooler: bool = True
    """A cooler may be fitted. If false, a sump that runs too hot fails a check."""


class Losses(Table):
    mesh_efficiency: Efficiency | None = None
    """Of each mesh. Left out: calculated."""
    bearings_and_seals: bool = True
    """Count the drag of bearings and seals."""
    churning: bool | None = None
    """Count the gears' churning and windage. Left out: as bearings_and_seals."""
