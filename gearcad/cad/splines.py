"""Low-degree B-splines fitted to exact plane curves. Points are complex numbers."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from gearcad.errors import BuildError
from gearcad.mechanics.gears.tooth_form import Points

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Spline:
    """A clamped B-spline over 0 to 1. `knots` repeats each knot by its multiplicity."""

    degree: int
    knots: Floats
    poles: Points

    def mirrored(self, angle: float) -> "Spline":
        """The mirror image in the ray at `angle` radians, run backwards to keep its sense."""
        poles = self.poles[::-1].conj() * np.exp(2j * angle)
        return Spline(self.degree, 1 - self.knots[::-1], poles)

    @property
    def abscissae(self) -> Floats:
        """The poles of the function f(t) = t (Greville's abscissae)."""
        return np.convolve(self.knots[1:-1], np.ones(self.degree), "valid") / self.degree


def basis(knots: Floats, degree: int, parameters: Floats) -> Floats:
    """Each basis function (columns) at each parameter (rows), by the Cox-de Boor recursion."""
    t = np.clip(parameters, 0, 1 - 1e-15)[:, None]
    values = ((knots[:-1] <= t) & (t < knots[1:])).astype(float)
    for order in range(1, degree + 1):
        width = knots[order:] - knots[:-order]
        rise = (t - knots[:-order]) / np.where(width > 0, width, 1)
        values = (rise * values)[:, :-1] + ((1 - rise) * values)[:, 1:]
    return values


def _clamped(inner: Floats, degree: int) -> Floats:
    return np.concatenate([np.zeros(degree + 1), np.sort(inner), np.ones(degree + 1)])


def _least_squares(knots: Floats, degree: int, t: Floats, points: Points) -> tuple[Spline, Floats]:
    """The best spline through both end points, and how far it misses each point."""
    matrix = basis(knots, degree, t)
    ends = points[[0, -1]]
    rest = points - matrix[:, [0, -1]] @ ends
    solution = np.linalg.lstsq(matrix[:, 1:-1], np.column_stack([rest.real, rest.imag]))[0]
    poles = np.concatenate([ends[:1], solution @ np.array([1, 1j]), ends[1:]])
    return Spline(degree, knots, poles), np.abs(matrix @ poles - points)


def fit_curve(points: Points, tolerance: float, degree: int) -> Spline:
    """A spline within `tolerance` of closely spaced `points` on a curve with no corner."""
    length = np.concatenate([[0], np.cumsum(np.abs(np.diff(points)))])
    # Arc length alone is singular where an involute leaves its base circle, and the points' own
    # spacing stalls there; their mean is smooth and keeps moving.
    t = (length / length[-1] + np.linspace(0, 1, len(points))) / 2
    breaks = [0, len(points) - 1]
    while True:
        spline, miss = _least_squares(_clamped(t[breaks[1:-1]], degree), degree, t, points)
        if miss.max() <= tolerance:
            return spline
        # Split only the worst spans, since a bad one spoils the fit of its neighbours.
        limit = max(tolerance, 0.7 * miss.max())
        spans = pairwise(breaks)
        extra = [(a + b) // 2 for a, b in spans if b - a > 3 and miss[a : b + 1].max() > limit]
        if not extra:
            raise BuildError(f"no spline follows the tooth's outline within {tolerance:.2g} mm")
        breaks = sorted(breaks + extra)


def fit_turn(angle: float, tolerance: float) -> Spline:
    """A spline within `tolerance` of the point that turns steadily by `angle` radians, radius 1."""
    if angle == 0:
        return Spline(1, _clamped(np.empty(0), 1), np.ones(2, complex))
    degree, spans = 3, 1
    while True:
        t = np.linspace(0, 1, 8 * spans + 17)
        knots = _clamped(np.arange(1, spans) / spans, degree)
        spline, miss = _least_squares(knots, degree, t, np.exp(1j * angle * t))
        if miss.max() <= tolerance:
            return spline
        degree, spans = (degree + 1, 1) if degree < 5 else (degree, spans + 1 + spans // 4)


def spline_surface(poles: Floats, u: Spline, v: Spline) -> Geom_BSplineSurface:
    """The surface of `poles` (u, v, xyz), with the knots and degrees of `u` and `v`."""
    points = TColgp_Array2OfPnt(1, len(u.poles), 1, len(v.poles))
    for i, row in enumerate(poles.tolist(), 1):
        for j, point in enumerate(row, 1):
            points.SetValue(i, j, gp_Pnt(*point))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(u), _knots(v)
    return Geom_BSplineSurface(points, u_knots, v_knots, u_counts, v_counts, u.degree, v.degree)


def _knots(spline: Spline) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, counts = np.unique(spline.knots, return_counts=True)
    knots = TColStd_Array1OfReal(1, len(values))
    multiplicities = TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), 1):
        knots.SetValue(index, value)
        multiplicities.SetValue(index, count)
    return knots, multiplicities
