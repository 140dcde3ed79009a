"""The sizes that plate and welds ask of a casing's layout. The rules are gearcad's own."""

import math

from gearcad.layout.blanks import BARS, PLATES
from gearcad.model.casing import CasingRules
from gearcad.shapes.solids import Circle

BEND_RADIUS = 2.5  # × the thickness, inside: structural steel bends cold to it without cracking
LEAST_THROAT = 3.0  # mm; a smaller fillet cools too fast to fuse
FILLET_THROAT = 0.4  # × the thinner plate, so that two fillets carry the shear that it does
COVER_THROAT = 0.25  # × the thinner plate: the fillet that finishes a bevel weld
# (up to this length, mm on a machined face): more than the weldment's general tolerances
ALLOWANCES = ((400.0, 3.0), (1000.0, 4.0), (2000.0, 6.0), (math.inf, 8.0))
HEAVY_STEP = 10.0  # mm between the sizes of plate and bar beyond the stocked ones


def plate_for(least: float) -> float:
    """The thinnest stocked plate of at least this thickness."""
    return _stocked(least, PLATES)


def nearest_plate(thickness: float) -> float:
    return float(min(PLATES, key=lambda plate: (abs(plate - thickness), -plate)))


def bar_for(least: float) -> float:
    return _stocked(least, BARS)


def _stocked(least: float, sizes: tuple[int, ...]) -> float:
    heavy = HEAVY_STEP * math.ceil(least / HEAVY_STEP - 1e-9)
    return float(next((size for size in sizes if size >= least - 1e-6), heavy))


def throat(thinner: float, share: float = FILLET_THROAT) -> float:
    return max(LEAST_THROAT, float(math.ceil(share * thinner - 1e-9)))


def weld_leg(wall: float) -> float:
    """How far a fillet on a rim wall of this thickness spreads."""
    return float(math.ceil(math.sqrt(2) * throat(wall)))


def bend_radius(rules: CasingRules) -> float:
    """The least radius of any corner of the cavity, where the rim wall is bent."""
    return BEND_RADIUS * rules.wall


def bendable(rules: CasingRules, circles: list[Circle]) -> list[Circle]:
    """Each circle that is too tight a bend gives way to one that holds it, and grows inwards."""
    least, (y0, z0, _) = bend_radius(rules), max(circles, key=lambda circle: circle[2])
    eased = []
    for y, z, radius in circles:
        if radius < least:
            share = (least - radius) / max(math.hypot(y0 - y, z0 - z), least - radius)
            y, z, radius = y + share * (y0 - y), z + share * (z0 - z), least
        eased.append((y, z, radius))
    return eased


def allowance_for(circles: tuple[Circle, ...]) -> float:
    """For a piece whose outline is their hull."""
    length = max(math.dist(a[:2], b[:2]) + a[2] + b[2] for a in circles for b in circles)
    return next(stock for most, stock in ALLOWANCES if length <= most)
