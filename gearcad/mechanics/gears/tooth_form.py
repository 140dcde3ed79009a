"""The transverse outline that a hob cuts: involute flank, trochoid root and true undercut.

The outline is the envelope of the rolling rack. A point of the rack cuts at the instant when
its normal passes through the pitch point (the law of gearing), which gives flank and root alike.
Points in the plane are complex numbers, with a tooth centred on the positive real axis.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from gearcad.errors import GeometryError
from gearcad.mechanics.arrays import Pair, Real

Points = NDArray[np.complex128]

# A land or neck narrower than this, in modules, counts as none.
_VANISHING = 1e-3


@dataclass(frozen=True)
class ToothForm:
    """The teeth of an external gear. Raises GeometryError if they cannot exist.

    `module` (mm) and `pressure_angle` are normal ones. `helix_angle` is positive for a right hand.
    `root_radius` is the hob's tip radius in modules; the largest that fits is used if it is less.
    `backlash` (mm) thins the normal tooth thickness and leaves the root circle where it is.
    `tip_diameter` defaults to one module above the shifted datum line.
    """

    module: float
    teeth: int
    pressure_angle: float = 20.0
    helix_angle: float = 0.0
    profile_shift: float = 0.0
    root_radius: float = 0.38
    backlash: float = 0.0
    tip_diameter: float | None = None
    dedendum: float = 1.25

    def __post_init__(self) -> None:
        self._check_inputs()
        self._check_tooth()

    @cached_property
    def pitch_circle_radius(self) -> float:
        return self.module * self.teeth / (2 * self._cos_beta)

    @cached_property
    def base_circle_radius(self) -> float:
        return self.pitch_circle_radius * math.cos(self._alpha_t)

    @property
    def root_circle_radius(self) -> float:
        return self.pitch_circle_radius + (self.profile_shift - self.dedendum) * self.module

    @property
    def tip_circle_radius(self) -> float:
        if self.tip_diameter is not None:
            return self.tip_diameter / 2
        return self.pitch_circle_radius + (self.profile_shift + 1) * self.module

    @cached_property
    def form_circle_radius(self) -> float:
        """Where the involute begins."""
        return max(float(self._fillet_polar(self._fillet_end)[0]), self.base_circle_radius)

    @property
    def undercut(self) -> bool:
        """Whether the hob's straight flank reaches below the base circle's point of tangency."""
        rise = self._rho * (1 - math.sin(self._alpha))
        depth = (self.dedendum - self.profile_shift) * self.module - rise
        return depth > self.pitch_circle_radius * math.sin(self._alpha_t) ** 2

    def twist(self, length: float) -> float:
        """Degrees that the section turns, anticlockwise, over `length` mm of face."""
        lead = math.tan(math.radians(self.helix_angle)) / self.pitch_circle_radius
        return math.degrees(length * lead)

    def tip(self, share: Real) -> Points:
        """The tip land, from the tooth's middle (share 0) to the flank (1)."""
        radius = self.tip_circle_radius
        return _points(radius, share * self._involute_angle(radius))

    def flank(self, share: Real) -> Points:
        """The involute, from the tip (share 0) down to the form circle (1), by even roll."""
        top, foot = self._roll(self.tip_circle_radius), self._roll(self.form_circle_radius)
        radius = self.base_circle_radius * np.hypot(1, top + share * (foot - top))
        return _points(radius, self._involute_angle(radius))

    def fillet(self, share: Real) -> Points:
        """The trochoid, from the form circle (share 0) down to the root circle (1)."""
        return _points(*self._fillet_polar(self._fillet_end * (1 - share)))

    def root(self, share: Real) -> Points:
        """The root land, from the fillet (share 0) to the middle of the gap (1); may be a point."""
        start = self._corner / self._cos_beta / self.pitch_circle_radius
        return _points(self.root_circle_radius, start + share * (math.pi / self.teeth - start))

    @cached_property
    def _alpha(self) -> float:
        return math.radians(self.pressure_angle)

    @cached_property
    def _cos_beta(self) -> float:
        return math.cos(math.radians(self.helix_angle))

    @cached_property
    def _alpha_t(self) -> float:
        return math.atan(math.tan(self._alpha) / self._cos_beta)

    @cached_property
    def _rho(self) -> float:
        half_land = math.pi / 4 - self.dedendum * math.tan(self._alpha)
        full_round = half_land * math.cos(self._alpha) / (1 - math.sin(self._alpha))
        return min(self.root_radius, full_round) * self.module

    @cached_property
    def _corner(self) -> float:
        """From the middle of the gear's tooth to the centre of the hob's tip radius, normal."""
        depth = self.dedendum * self.module - self._rho
        half_tooth = math.pi * self.module / 4 - self.backlash / 2
        return half_tooth + depth * math.tan(self._alpha) + self._rho / math.cos(self._alpha)

    def _roll(self, radius: Real) -> Real:
        return np.sqrt(np.maximum((radius / self.base_circle_radius) ** 2 - 1, 0))

    def _involute_angle(self, radius: Real) -> Real:
        """Half the angle that the tooth spans at `radius`."""
        s_n = self.module * (math.pi / 2 + 2 * self.profile_shift * math.tan(self._alpha))
        at_pitch = (s_n - self.backlash) / (self.module * self.teeth)
        roll = self._roll(radius)
        return at_pitch + math.tan(self._alpha_t) - self._alpha_t - roll + np.arctan(roll)

    def _fillet_polar(self, theta: Real) -> Pair:
        """Radius and angle cut by the point of the hob's tip radius whose normal leans `theta`."""
        r = self.pitch_circle_radius
        height = self.root_circle_radius - r + self._rho * (1 - np.cos(theta))
        along = (self._corner - self._rho * np.sin(theta)) / self._cos_beta
        from_pitch_point = height * np.tan(theta) * self._cos_beta
        angle = np.arctan2(from_pitch_point, r + height) + (along - from_pitch_point) / r
        return np.hypot(from_pitch_point, r + height), angle

    @cached_property
    def _fillet_end(self) -> float:
        """The `theta` at which the trochoid meets the involute, or crosses it if undercut."""
        low, high = 0.0, math.pi / 2 - self._alpha
        for _ in range(6 if self.undercut else 0):
            theta = np.linspace(low, high, 65)
            radius, angle = self._fillet_polar(theta)
            beyond = (radius > self.base_circle_radius) & (angle > self._involute_angle(radius))
            beyond[0], beyond[-1] = False, True
            first = int(beyond.argmax())
            low, high = float(theta[first - 1]), float(theta[first])
        return high

    def _check_inputs(self) -> None:
        ranges = (
            ("module", self.module, 0 < self.module < math.inf, "above 0"),
            ("teeth", self.teeth, self.teeth >= 3 and self.teeth % 1 == 0, "a whole number from 3"),
            ("pressure_angle", self.pressure_angle, 0 < self.pressure_angle < 45, "0° to 45°"),
            ("helix_angle", self.helix_angle, abs(self.helix_angle) <= 60, "within ±60°"),
            ("profile_shift", self.profile_shift, math.isfinite(self.profile_shift), "a number"),
            ("root_radius", self.root_radius, self.root_radius >= 0, "0 or more"),
            ("backlash", self.backlash, 0 <= self.backlash < math.inf, "0 or more"),
            ("dedendum", self.dedendum, 0 < self.dedendum < math.inf, "above 0"),
        )
        faults = [
            f"{key} is {value}; expected {wanted}" for key, value, ok, wanted in ranges if not ok
        ]
        if faults:
            raise GeometryError(*faults)
        if self._rho < 0:
            raise GeometryError(
                f"at a pressure angle of {self.pressure_angle:g}° the hob's tooth is pointed "
                f"before it reaches the dedendum of {self.dedendum:g} modules"
            )

    def _check_tooth(self) -> None:
        gear = f"{self.teeth} teeth with a profile shift of {self.profile_shift:g}"
        least, tip = _VANISHING * self.module, self.tip_circle_radius
        cure = "use more teeth, more profile shift or a larger pressure angle"
        if self.root_circle_radius <= least:
            raise GeometryError(f"{gear}: the root circle vanishes; {cure}")
        if self.fillet(np.linspace(0, 1, 200)).imag.min() <= least / 2:
            raise GeometryError(f"{gear}: the undercut cuts through the tooth; {cure}")
        if not tip > self.form_circle_radius + least:
            cause = "the undercut" if self.undercut else "the root fillet"
            raise GeometryError(
                f"{gear}: {cause} leaves no involute below the tip diameter of {2 * tip:.3f} mm"
            )
        if not 2 * tip * self._involute_angle(tip) > least:
            raise GeometryError(
                f"{gear}: the tooth is pointed below its tip diameter of {2 * tip:.3f} mm; "
                "use less profile shift or backlash, more teeth or a smaller tip diameter"
            )


def _points(radius: Real, angle: Real) -> Points:
    return np.asarray(radius * np.exp(1j * angle), dtype=np.complex128)


def flatten(curve: Callable[[Real], Points], tolerance: float) -> Points:
    """Points of `curve` over 0 to 1 whose chords stay within `tolerance` mm of it."""
    shares = np.array([0.0, 1.0])
    probes = np.array([[0.25], [0.5], [0.75]])
    while True:
        points = curve(shares)
        chord = np.diff(points)
        between = shares[:-1] + probes * np.diff(shares)
        area = np.abs(((curve(between) - points[:-1]) * chord.conj()).imag).max(axis=0)
        # The probes can miss the highest point of the arc by a few per cent.
        coarse = (area > 0.9 * tolerance * np.abs(chord)) & (np.abs(chord) > tolerance)
        if not coarse.any():
            return points
        shares = np.sort(np.concatenate([shares, between[1, coarse]]))


def tooth_outline(form: ToothForm, tolerance: float) -> NDArray[np.float64]:
    """One pitch as (n, 2) points in mm, anticlockwise from mid-gap to mid-gap, both included."""
    if not tolerance > 0:
        raise GeometryError(f"the outline's tolerance is {tolerance} mm; expected above 0")
    pieces = [flatten(c, tolerance)[1:] for c in (form.tip, form.flank, form.fillet, form.root)]
    half = np.concatenate([form.tip(np.zeros(1)), *pieces])
    half = half[np.append(np.abs(np.diff(half)) > 1e-6 * form.module, True)]
    pitch = np.concatenate([half[:0:-1].conj(), half])
    return np.column_stack([pitch.real, pitch.imag])


def gear_outline(form: ToothForm, tolerance: float) -> NDArray[np.float64]:
    """The whole outline as (n, 2) points in mm, anticlockwise; the first is not repeated."""
    pitch = tooth_outline(form, tolerance)[:-1] @ np.array([1, 1j])
    turns = np.exp(2j * np.pi * np.arange(form.teeth) / form.teeth)
    points = np.outer(turns, pitch).ravel()
    return np.column_stack([points.real, points.imag])


@lru_cache(maxsize=4096)
def section_area(form: ToothForm) -> float:
    """The area inside the outline, in mm², to 1e-5 of itself: the integral of r²/2 by angle."""
    share = np.linspace(0, 1, 129)
    ends = share[::128]
    half = np.concatenate([form.tip(ends), form.flank(share), form.fillet(share), form.root(ends)])
    radius = np.abs(half)
    return form.teeth * float(radius[1:] * radius[:-1] @ np.diff(np.angle(half)))
