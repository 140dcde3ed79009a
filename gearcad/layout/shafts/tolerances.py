"""How true and how smooth each step of a shaft is made. Lengths in mm, Ra in µm."""

from collections.abc import Iterator
from dataclasses import dataclass

from gearcad.catalog.fits import it_grade
from gearcad.layout.shafts.corners import rise_at
from gearcad.model.shafts import Groove, Keyway, Shaft, Splined, is_ground

# What a surface must be for the fatigue rating's factor on it. gearcad's own rule.
GROUND_RA, TURNED_RA = 0.8, 3.2
SEAL_RA = 0.4
# A bearing's seat is held to half of this grade, and its shoulder to all of it (SKF, recalled).
BEARING_GRADE = 5
SEAT_GRADE, SPLINE_GRADE, SEAL_GRADE, TIP_GRADE = 6, 7, 8, 8
KEYWAY_GRADE = 9  # of its symmetry, by its width
RING_TOLERANCE = 0.1  # by which a ring's groove may lie further from its shoulder
CORNER_TOLERANCE = 0.05  # on the radius in a keyway or a ring's groove, which its mate must clear


@dataclass(frozen=True)
class StepTolerance:
    """Run-outs are about the axis of the two bearing seats."""

    roughness: float | None = None
    run_out: float | None = None
    cylindricity: float | None = None
    datum: str = ""
    faces: tuple[tuple[int, float], ...] = ()  # the side of each shoulder, and its axial run-out


def rated_roughness(finish: str) -> float:
    return GROUND_RA if finish == "ground" else TURNED_RA


def step_tolerance(shaft: Shaft, index: int) -> StepTolerance:
    step = shaft.segments[index]
    size, ground = step.diameter, is_ground(step, shaft.bearings)
    if not shaft.bearings:
        return StepTolerance(GROUND_RA if ground else None)
    shoulders = [side for side in (-1, 1) if rise_at(shaft.segments, index, side) > 0]
    for letter, seat in zip("AB", shaft.bearings, strict=True):
        if step.x0 <= seat.x <= step.x1:
            grade = it_grade(BEARING_GRADE, size)
            # Where a spacer stands between them, the bearing does not touch the shoulder.
            reach = seat.bearing.width / 2 + 1e-6
            faces = tuple((s, grade) for s in shoulders if abs(step.edge(s) - seat.x) < reach)
            return StepTolerance(GROUND_RA, grade / 2, grade / 2, letter, faces)
    if step.role == "seal":
        return StepTolerance(SEAL_RA, it_grade(SEAL_GRADE, size))
    if step.role == "teeth":
        return StepTolerance(run_out=it_grade(TIP_GRADE, size))
    grade = it_grade(SEAT_GRADE, size)
    between = shaft.bearings[0].x < step.x0 < shaft.bearings[1].x
    faces = tuple((s, grade) for s in shoulders if step.role == "end" or (ground and between))
    return StepTolerance(GROUND_RA, grade, faces=faces) if ground else StepTolerance(faces=faces)


def ring_reaches(shaft: Shaft) -> Iterator[tuple[float, float]]:
    """For each retaining ring: X of the shoulder that it holds its parts to, and of the wall of
    its groove that takes the thrust."""
    steps = shaft.segments
    for groove in (
        f for f in shaft.features if isinstance(f, Groove) and f.ring and shaft.bearings
    ):
        index = steps.index(shaft.segment_under(groove))
        inwards = 1 if groove.x0 < shaft.bearings[0].x else -1
        shoulders = (
            (steps[at].edge(side), side)
            for at in range(len(steps))[index::inwards]
            for side, _ in step_tolerance(shaft, at).faces
        )
        shoulder, side = next(shoulders)
        yield shoulder, groove.x0 if side > 0 else groove.x1


def spline_run_out(splined: Splined) -> float:
    """Of the minor diameter, on which the hub is centred."""
    return it_grade(SPLINE_GRADE, splined.spline.minor)


def keyway_symmetry(keyway: Keyway) -> float:
    return it_grade(KEYWAY_GRADE, keyway.key.width)
