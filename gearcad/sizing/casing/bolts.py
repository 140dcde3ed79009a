"""Strengthens the bolted joints that fail their checks."""

from collections.abc import Sequence
from dataclasses import replace

from gearcad.catalog.standard_parts import Fastener, fasteners
from gearcad.model.casing import CasingRules
from gearcad.rating.casing.joints import JointRating
from gearcad.spec.model import Spec

# In screw diameters. A seam takes more screws before larger ones, which widen its flange.
SEAM_PITCH_STEP, CLOSEST_SEAM_PITCH = 3, 6
CROWDED_SEAM_PITCH = 4  # once they are as thick as the wall
MOST_FOOT_BOLTS = 12


def with_stronger_joints(
    spec: Spec, before: CasingRules, joints: Sequence[JointRating], keep_pitch: bool = False
) -> CasingRules:
    """With the next size of each kind of bolt that fails and is not pinned."""
    rules = before
    closest = CLOSEST_SEAM_PITCH if before.seam_bolt.diameter < before.wall else CROWDED_SEAM_PITCH
    pitch = max(before.seam_pitch - SEAM_PITCH_STEP, closest)
    # More screws do little for a lone split seam, where those beside each bearing take its lift.
    spreads = before.style == "axial" or sum(rating.kind == "seam" for rating in joints) > 1
    is_free = spreads and not (spec.casing.seam_pitch or keep_pitch)
    can_close_up = is_free and pitch < before.seam_pitch
    for rating in joints:
        if all(check.ok for check in rating.checks):
            continue
        larger = _next_size(rating.joint.fastener)
        if rating.kind == "seam" and can_close_up:
            rules = replace(rules, seam_pitch=pitch)
        elif rating.kind == "seam" and not spec.casing.seam_bolt:
            rules = replace(rules, seam_bolt=_next_size(before.seam_bolt))
        elif rating.kind == "cover" and not spec.casing.cover_screw:
            rules = replace(rules, cover_screw=_largest(rules.cover_screw, larger))
        elif rating.kind == "foot" and not spec.mounting.size:
            rules = replace(rules, foot_bolt=larger)
        if rating.kind == "foot" and rules.foot_bolt == before.foot_bolt:
            more = min(before.foot_bolts + 2, MOST_FOOT_BOLTS)
            rules = replace(rules, foot_bolts=before.foot_bolts if spec.mounting.bolts else more)
    return rules


def with_open_seam(spec: Spec, crowded: CasingRules) -> CasingRules:
    """With the seam's screws as far apart again as they may be, where the sizing closed them up."""
    return (
        crowded if spec.casing.seam_pitch else replace(crowded, seam_pitch=CasingRules.seam_pitch)
    )


def _next_size(size: Fastener) -> Fastener:
    return next((each for each in fasteners().values() if each.diameter > size.diameter), size)


def _largest(size: Fastener | None, other: Fastener) -> Fastener:
    return size if size and size.diameter > other.diameter else other
