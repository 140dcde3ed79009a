"""Each pair of gears turns through a pitch without a clash, with the backlash designed.

Both solids are cut across at three places on their common face. Points are complex numbers in the
first gear's frame, each outline about its own axis.
"""

import math
from dataclasses import dataclass

import numpy as np
from manifold3d import CrossSection

from gearcad.cad.facets import Floats
from gearcad.mechanics.gears.tooth_form import Points
from gearcad.model.checks import Check
from gearcad.shapes.teeth import Toothing, tooth_form_of
from gearcad.verify.scene import GearPair, Ring, Scene

_POSITIONS = 12  # in a pitch, in each section; the sections' positions fall between each other
_SECTIONS = (0.02, 0.5, 0.98)
# In modules. Outlines have their corners on the true tooth, and chords within 0.01 of it.
_CLASH = 0.002
_BACKLASH_ERROR = 0.01


@dataclass(frozen=True, eq=False)
class _Outline:
    gear: Toothing
    points: Points  # anticlockwise
    section: CrossSection


def check_meshes(scene: Scene) -> list[Check]:
    return [check for pair in scene.gear_pairs for check in _check_pair(pair)]


def designed_backlash(first: Toothing, second: Toothing, centre_distance: float) -> float:
    """Normal backlash in mm: the base pitch, less both teeth's thickness on the working circles."""
    alpha_n, beta = math.radians(first.pressure_angle), math.radians(first.helix_angle)
    alpha_t = math.atan(math.tan(alpha_n) / math.cos(beta))
    r_b = [gear.pitch_diameter / 2 * math.cos(alpha_t) for gear in (first, second)]
    alpha_w = math.acos(sum(r_b) / centre_distance)
    j_bt = math.tau * r_b[0] / first.teeth
    for gear, radius in zip((first, second), r_b, strict=True):
        s_n = math.pi / 2 + 2 * gear.profile_shift * math.tan(alpha_n) - gear.backlash / gear.module
        psi = s_n / gear.teeth + math.tan(alpha_t) - alpha_t - math.tan(alpha_w) + alpha_w
        j_bt -= 2 * radius * psi
    return j_bt * _cos_base_helix(first)


def _cos_base_helix(gear: Toothing) -> float:
    beta, alpha_n = math.radians(gear.helix_angle), math.radians(gear.pressure_angle)
    return math.cos(math.asin(math.sin(beta) * math.cos(alpha_n)))


def _check_pair(pair: GearPair) -> list[Check]:
    first, second = pair.first.teeth.gear, pair.second.teeth.gear
    both = f"{pair.first.solid.name} and {pair.second.solid.name}"
    to_first = pair.first.inverse
    relative = to_first @ pair.second.frame
    centre = complex(*relative[1:3, 3])
    faces = [_stations(ring, to_first) for ring in (pair.first, pair.second)]
    start, end = max(face[0] for face in faces), min(face[-1] for face in faces)
    if end <= start:
        advice = f"{both} do not stand opposite each other"
        return [Check("common_face", pair.name, end - start, first.module, "min", "mm", advice)]
    found = []
    for index, share in enumerate(_SECTIONS):
        x = start + share * (end - start)
        a = _outline(pair.first, to_first, faces[0], x, 0j)
        b = _outline(pair.second, to_first, faces[1], x, centre)
        for position in range(_POSITIONS):
            turn = math.tau * (position + index / len(_SECTIONS)) / _POSITIONS
            spin_a, spin_b = np.exp(1j * turn / first.teeth), np.exp(-1j * turn / second.teeth)
            found += [
                _gaps(a, b, spin_a / spin_b, -centre / spin_b),
                _gaps(b, a, spin_b / spin_a, centre / spin_a),
            ]
    ahead, behind, deepest = np.min(found, axis=0).tolist()
    # Teeth that never come near each other still give a number.
    backlash = min(ahead + behind, math.pi * first.module) * _cos_base_helix(first)
    designed = designed_backlash(first, second, pair.centre_distance)
    clash = f"the teeth of {both} cut into each other as they turn"
    wrong = f"the solids have {backlash:.3f} mm of backlash, and the design {designed:.3f} mm"
    depth, error = round(abs(deepest), 4), round(abs(backlash - designed), 4)
    return [
        Check("tooth_clash", pair.name, depth, _CLASH * first.module, "max", "mm", clash),
        Check(
            "backlash_error", pair.name, error, _BACKLASH_ERROR * first.module, "max", "mm", wrong
        ),
    ]


def _stations(ring: Ring, to_first: Floats) -> Floats:
    """Where along the first gear's axis the mesh has corners on this ring's tips, in order."""
    gear, start = ring.teeth.gear, ring.teeth.x0
    x, y, z = ring.solid.mesh.moved(ring.inverse).vertices.T
    on_face = (x > start - 1e-6) & (x < start + gear.face_width + 1e-6)
    radius = np.hypot(y, z) * on_face
    tips = np.unique(x[radius > radius.max() - 1e-6].round(7))
    along = (to_first @ ring.frame)[0]
    return np.sort(along[0] * tips + along[3])


def _outline(ring: Ring, to_first: Floats, stations: Floats, x: float, centre: complex) -> _Outline:
    """The section at x. Facets between stations are warped, so the nearest is cut and turned."""
    gear = ring.teeth.gear
    station = float(stations[np.abs(stations - x).argmin()])
    station += math.copysign(1e-5, stations.mean() - station)
    cut = ring.solid.whole.transform(to_first[[1, 2, 0]]).slice(station)
    cut = cut.translate((-centre.real, -centre.imag)).rotate(tooth_form_of(gear).twist(x - station))
    loops = [loop @ np.array([1, 1j]) for loop in cut.simplify(1e-4).to_polygons()]
    return _Outline(gear, max(loops, key=lambda loop: np.abs(loop).max()), cut)


def _gaps(own: _Outline, mate: _Outline, spin: complex, centre: complex) -> Floats:
    """From one outline's corners to its mate's two kinds of flank, and the deepest corner inside.

    `spin` and `centre` place the outline in the mate's frame. Inside counts as negative.
    """
    module, form = own.gear.module, tooth_form_of(mate.gear)
    points = own.points * spin + centre
    points = points[np.abs(points) < mate.gear.tip_diameter / 2]
    starts, ends = mate.points, np.roll(mate.points, -1)
    near = np.abs(starts - centre) < own.gear.tip_diameter / 2 + module
    starts, ends = starts[near], ends[near]
    if not len(points) or not len(starts):
        return np.array([np.inf, np.inf, 0.0])
    distances = distances_to_edges(points, starts, ends)
    inside = np.array(
        mate.section.winding_number(np.column_stack([points.real, points.imag])), bool
    )
    rise = (np.abs(ends) - np.abs(starts)) / np.abs(ends - starts)
    working = np.maximum(np.abs(starts), np.abs(ends)) > form.form_circle_radius + 1e-3 * module
    nearest = distances.argmin(axis=1)
    signed = distances.min(axis=1) * np.where(inside, -1, 1)
    flanks = [(working & (way * rise > 0.2))[nearest] for way in (1, -1)]
    return np.array([*(signed[on].min(initial=np.inf) for on in flanks), signed.min(initial=0.0)])


def distances_to_edges(points: Points, starts: Points, ends: Points) -> Floats:
    """In the plane: a row for each point, a column for each edge."""
    along, offset = ends - starts, points[:, None] - starts
    share = np.clip((offset / along).real, 0, 1)
    return np.asarray(np.abs(offset - share * along), float)
