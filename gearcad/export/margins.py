"""Which checks a summary shows, on the terminal and in the report."""

from collections.abc import Collection, Sequence

from gearcad.model.checks import Check, tightest

# Proportions, which the layout draws to their rule whatever the load.
_PROPORTIONS = frozenset(
    (
        *("contact_ratio", "tip_clearance", "backlash", "tip_thickness", "interference"),
        *("rim_thickness", "common_face", "clearance"),
    )
)
# The mass has a line of its own, and a count has no margin.
_LEFT_OUT = frozenset(("mass", "gears", "bearings"))


def telling_checks(checks: Sequence[Check], on_solids: Collection[Check] = ()) -> list[Check]:
    """Every failure, then the strengths and limits with the least in hand.

    Gears without a load have only their proportions to show.
    """
    rated = [c for c in checks if not c.ok or not (c.name in _LEFT_OUT or c in on_solids)]
    loaded = any(not _is_proportion(check) and check.ok for check in rated)
    return tightest([c for c in rated if not (loaded and c.ok and _is_proportion(c))])


def _is_proportion(check: Check) -> bool:
    return check.role == "proportion" or check.name in _PROPORTIONS
