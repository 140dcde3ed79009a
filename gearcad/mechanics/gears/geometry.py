"""External spur and helical gears and pairs, to ISO 21771:2007, in the units of `involute`.

Pairs are (pinion, wheel), in any order of size. Every argument may be an array. A gear or pair
that cannot exist gives NaN, so that one bad candidate does not stop a search.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.mechanics.arrays import Mask, Pair, Real
from gearcad.mechanics.gears.involute import (
    RAD,
    base_helix_angle,
    centre_distance,
    default_root_radius,
    generating_shift,
    involute,
    least_profile_shift,
    positive,
    reference_diameter,
    tip_alteration,
    transverse_pressure_angle,
    virtual_teeth,
)


def _undercut_form_radius(z: Real, x: Real, alpha: Real, beta: Real, h_f: Real, rho: Real) -> Real:
    """Radius, in modules, at which the fillet cuts the involute. Angles are in radians.

    Bisects on the direction φ of the normal to the hob's tip rounding.
    """
    cos_beta = np.cos(beta)
    r = z / (2 * cos_beta)
    tan_t = np.tan(alpha) / cos_beta
    r_b = r / np.sqrt(1 + tan_t**2)
    flat = np.pi / 4 - h_f * np.tan(alpha) - rho * (1 - np.sin(alpha)) / np.cos(alpha)
    half_gap = (np.pi / 2 - 2 * x * np.tan(alpha)) / z - (tan_t - np.arctan(tan_t))
    step = (np.pi / 2 - alpha) / 2
    phi = alpha + step
    for _ in range(22):
        depth = h_f - x - rho * (1 - np.sin(phi))
        along = depth * cos_beta / np.tan(phi)
        radius = np.hypot(along, r - depth)
        angle = np.arctan2(along, r - depth) - (along - (flat + rho * np.cos(phi)) / cos_beta) / r
        roll = np.sqrt(np.maximum((radius / r_b) ** 2 - 1, 0.0))
        cuts = (radius < r_b) | (angle > half_gap + roll - np.arctan(roll))
        step = step / 2
        phi = phi + step * (1 - 2 * cuts)
    return np.maximum(radius, r_b)


@dataclass(frozen=True)
class GearGeometry:
    """One gear, as `gear_geometry` makes it."""

    module: Real
    teeth: Real
    pressure_angle: Real
    helix_angle: Real
    profile_shift: Real
    generating_shift: Real  # x_E
    dedendum: Real
    root_radius: Real
    transverse_pressure_angle: Real
    base_helix_angle: Real
    reference_diameter: Real
    base_diameter: Real
    tip_diameter: Real
    root_diameter: Real

    @property
    def transverse_module(self) -> Real:
        return self.reference_diameter / self.teeth

    @property
    def tooth_depth(self) -> Real:
        return (self.tip_diameter - self.root_diameter) / 2

    @property
    def virtual_teeth(self) -> Real:
        return virtual_teeth(self.teeth, self.pressure_angle, self.helix_angle)

    @cached_property
    def least_profile_shift(self) -> Real:
        return least_profile_shift(
            self.teeth, self.pressure_angle, self.helix_angle, self.dedendum, self.root_radius
        )

    @property
    def undercut(self) -> Mask:
        return self.generating_shift < self.least_profile_shift

    @property
    def normal_thickness(self) -> Real:
        """s_n, the arc thickness on the reference cylinder."""
        spread = 2 * self.generating_shift * np.tan(self.pressure_angle * RAD)
        return self.module * (np.pi / 2 + spread)

    def thickness_at(self, diameter: Real) -> Real:
        """Normal arc thickness between the involutes at a diameter; negative past their point."""
        roll = np.sqrt(positive((diameter / self.base_diameter) ** 2 - 1))
        half_angle = (
            self.normal_thickness / (self.module * self.teeth)
            + involute(self.transverse_pressure_angle)
            - (roll - np.arctan(roll))
        )
        tan_helix = np.tan(self.helix_angle * RAD) * diameter / self.reference_diameter
        return diameter * half_angle / np.sqrt(1 + tan_helix**2)

    @cached_property
    def tip_thickness(self) -> Real:
        """s_an in mm; zero or less for a pointed tooth."""
        return self.thickness_at(self.tip_diameter)

    @cached_property
    def form_diameter(self) -> Real:
        """d_Ff, where the involute starts: at the fillet, or where the undercut crosses it."""
        spare = self.generating_shift - self.least_profile_shift
        roll = 2 * self.module * spare / np.sin(self.transverse_pressure_angle * RAD)
        diameter = np.hypot(self.base_diameter, roll)
        undercut = spare < 0
        if not undercut.any():
            return diameter
        alpha, beta = self.pressure_angle * RAD, self.helix_angle * RAD
        cutting = (self.teeth, self.generating_shift, alpha, beta, self.dedendum, self.root_radius)
        if np.ndim(undercut) == 0:
            return 2 * self.module * _undercut_form_radius(*cutting)
        radius = np.zeros(undercut.shape)
        radius[undercut] = _undercut_form_radius(
            *(np.broadcast_to(value, undercut.shape)[undercut] for value in cutting)
        )
        return np.where(undercut, 2 * self.module * radius, diameter)


def gear_geometry(
    module: Real,
    teeth: Real,
    pressure_angle: Real = 20.0,
    helix_angle: Real = 0.0,
    profile_shift: Real = 0.0,
    *,
    addendum: Real = 1.0,
    dedendum: Real = 1.25,
    root_radius: Real | None = None,
    tip_alteration: Real = 0.0,
    thinning: Real = 0.0,
    tip_diameter: Real | None = None,
) -> GearGeometry:
    """A gear cut by a hob with no protuberance. The sign of the helix angle is dropped.

    `thinning` (mm, normal) is made by feeding the hob deeper, so it also lowers the root.
    A `tip_diameter` takes the place of `addendum` and `tip_alteration`.
    """
    helix_angle = abs(helix_angle)
    alpha_t = transverse_pressure_angle(pressure_angle, helix_angle)
    d = reference_diameter(module, teeth, helix_angle)
    x_e = generating_shift(profile_shift, thinning, module, pressure_angle)
    if root_radius is None:
        root_radius = default_root_radius(pressure_angle, dedendum)
    if tip_diameter is None:
        tip_diameter = d + 2 * module * (addendum + profile_shift + tip_alteration)
    return GearGeometry(
        module=module,
        teeth=teeth,
        pressure_angle=pressure_angle,
        helix_angle=helix_angle,
        profile_shift=profile_shift,
        generating_shift=x_e,
        dedendum=dedendum,
        root_radius=root_radius,
        transverse_pressure_angle=alpha_t,
        base_helix_angle=base_helix_angle(pressure_angle, helix_angle),
        reference_diameter=d,
        base_diameter=d * np.cos(alpha_t * RAD),
        tip_diameter=tip_diameter,
        root_diameter=d - 2 * module * (dedendum - x_e),
    )


@dataclass(frozen=True)
class PairGeometry:
    """Two gears in mesh, as `mesh_geometry` or `pair_geometry` makes them."""

    pinion: GearGeometry
    wheel: GearGeometry
    centre_distance: Real
    face_width: Real  # the width in contact
    working_pressure_angle: Real  # α_wt
    line_of_action: Real  # T1T2, between the base circles
    tip_curvature: Pair  # each flank's radius of curvature at its tip
    base_pitch: Real  # p_bt
    path_of_contact: Real  # g_α
    contact_ratio: Real  # ε_α
    overlap_ratio: Real  # ε_β

    @property
    def gears(self) -> tuple[GearGeometry, GearGeometry]:
        return self.pinion, self.wheel

    @cached_property
    def ratio(self) -> Real:
        return self.wheel.teeth / self.pinion.teeth

    @property
    def total_contact_ratio(self) -> Real:
        return self.contact_ratio + self.overlap_ratio

    @property
    def working_diameters(self) -> Pair:
        pinion = 2 * self.centre_distance / (1 + self.ratio)
        return pinion, pinion * self.ratio

    @property
    def root_curvature(self) -> Pair:
        """Each flank's radius of curvature under the mate's tip; negative past the base circle."""
        pinion, wheel = self.tip_curvature
        return self.line_of_action - wheel, self.line_of_action - pinion

    @property
    def active_root_diameters(self) -> Pair:
        """d_Nf: the lowest point of each flank that the mate's tip reaches."""
        pinion, wheel = self.root_curvature
        return (
            np.hypot(self.pinion.base_diameter, 2 * np.maximum(pinion, 0.0)),
            np.hypot(self.wheel.base_diameter, 2 * np.maximum(wheel, 0.0)),
        )

    @cached_property
    def form_margins(self) -> Pair:
        """Involute to spare below the mate's tip on each gear, in mm along the line of action.

        If negative, the tip runs into the fillet or, on an undercut gear, contact ends early.
        """
        pinion, wheel = (
            reach - np.sqrt(np.maximum(gear.form_diameter**2 - gear.base_diameter**2, 0.0)) / 2
            for gear, reach in zip(self.gears, self.root_curvature, strict=True)
        )
        return pinion, wheel

    def on_involute(self) -> "PairGeometry":
        """This pair with its path of contact cut to where both flanks are involute."""
        pinion, wheel = (np.minimum(margin, 0.0) for margin in self.form_margins)
        path = self.path_of_contact + pinion + wheel
        tips = self.tip_curvature[0] + wheel, self.tip_curvature[1] + pinion
        ratio = path / self.base_pitch
        return replace(self, tip_curvature=tips, path_of_contact=path, contact_ratio=ratio)

    @property
    def usable_contact_ratio(self) -> Real:
        """ε_α counting only the path on which both flanks are involute."""
        return self.on_involute().contact_ratio

    @property
    def tip_clearances(self) -> Pair:
        """The radial gap between each gear's tip and its mate's root."""
        return (
            self.centre_distance - (self.pinion.tip_diameter + self.wheel.root_diameter) / 2,
            self.centre_distance - (self.wheel.tip_diameter + self.pinion.root_diameter) / 2,
        )

    @property
    def specific_sliding(self) -> Pair:
        """ζ_f at each gear's active root: negative, and unbounded towards the base circle."""
        pinion, wheel = (np.maximum(rho, 1e-9) for rho in self.root_curvature)
        return (
            1 - self.tip_curvature[1] / (self.ratio * pinion),
            1 - self.ratio * self.tip_curvature[0] / wheel,
        )

    @property
    def normal_backlash(self) -> Real:
        """j_bn: the gap between the idle flanks, along their normal. Negative: the teeth jam."""
        one, two = self.gears
        alpha = one.pressure_angle * RAD
        spread = involute(self.working_pressure_angle) - involute(one.transverse_pressure_angle)
        shifts = 2 * np.tan(alpha) * (one.generating_shift + two.generating_shift)
        return one.module * np.cos(alpha) * ((one.teeth + two.teeth) * spread - shifts)


def mesh_geometry(
    pinion: GearGeometry, wheel: GearGeometry, centre_distance: Real, face_width: Real
) -> PairGeometry:
    """Two gears of one module, pressure angle and helix angle, at a given centre distance."""
    base_sum = (pinion.base_diameter + wheel.base_diameter) / 2
    line = np.sqrt(positive(centre_distance**2 - base_sum**2))
    rho_1 = np.sqrt(positive(pinion.tip_diameter**2 - pinion.base_diameter**2)) / 2
    rho_2 = np.sqrt(positive(wheel.tip_diameter**2 - wheel.base_diameter**2)) / 2
    base_pitch = np.pi * pinion.base_diameter / pinion.teeth
    path = rho_1 + rho_2 - line
    return PairGeometry(
        pinion=pinion,
        wheel=wheel,
        centre_distance=centre_distance,
        face_width=face_width,
        working_pressure_angle=np.arctan(line / base_sum) / RAD,
        line_of_action=line,
        tip_curvature=(rho_1, rho_2),
        base_pitch=base_pitch,
        path_of_contact=path,
        contact_ratio=path / base_pitch,
        overlap_ratio=face_width * np.sin(pinion.helix_angle * RAD) / (np.pi * pinion.module),
    )


def pair_geometry(
    module: Real,
    teeth: Pair,
    face_width: Real,
    pressure_angle: Real = 20.0,
    helix_angle: Real = 0.0,
    profile_shift: Pair = (0.0, 0.0),
    *,
    distance: Real | None = None,
    alteration: Real | None = None,
    addendum: Real = 1.0,
    dedendum: Real = 1.25,
    root_radius: Real | None = None,
    thinning: Pair = (0.0, 0.0),
) -> PairGeometry:
    """A pair cut by one hob.

    The centre `distance` defaults to that of the tight mesh, and the tip `alteration` to the
    shortening that keeps the bottom clearance.
    """
    z_sum, x_sum = teeth[0] + teeth[1], profile_shift[0] + profile_shift[1]
    if distance is None:
        distance = centre_distance(module, z_sum, x_sum, pressure_angle, helix_angle)
    if alteration is None:
        alteration = tip_alteration(module, z_sum, x_sum, distance, helix_angle)
    pinion, wheel = (
        gear_geometry(
            module,
            teeth[i],
            pressure_angle,
            helix_angle,
            profile_shift[i],
            addendum=addendum,
            dedendum=dedendum,
            root_radius=root_radius,
            tip_alteration=alteration,
            thinning=thinning[i],
        )
        for i in (0, 1)
    )
    return mesh_geometry(pinion, wheel, distance, face_width)
