"""Matching names as people type them."""

import json
import re
import unicodedata
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from functools import lru_cache

_SPELLINGS = {"center": "centre", "ized": "ised", "aluminum": "aluminium", "gray": "grey"}


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """A name without its letter case, spaces, joining marks or American spelling."""
    folded = re.sub(r"[\s_\-–‐]", "", unicodedata.normalize("NFKC", name).casefold())
    for american, british in _SPELLINGS.items():
        folded = folded.replace(american, british)
    return folded


def match(name: str, known: Collection[str]) -> str | None:
    """The known name that is meant: the very same, or else the only one that folds alike."""
    if name in known:
        return name
    typed = fold(name)
    alike = [other for other in known if fold(other) == typed]
    return alike[0] if len(alike) == 1 else None


def nearest(name: str, known: Iterable[str]) -> str | None:
    by_fold = {fold(other): other for other in known}
    typed = fold(name[:80])
    close = get_close_matches(typed, by_fold, n=1, cutoff=0.6)
    if not close and len(typed) > 2:
        close = [other for other in by_fold if typed in other or (other[2:] and other in typed)]
    return by_fold[close[0]] if close else None


def hint(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest, or else some that would do."""
    names = list(known)
    if close := nearest(name, names):
        return f"; did you mean {shown(close)}?"
    more = ", ..." if len(names) > 24 else ""
    return f"; known: {', '.join(names[:24])}{more}" if names else ""


def shown(value: object) -> str:
    """A value much as the file has it, on one short line."""
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, int) and abs(value) > 10**60:
        return "a number of over 60 digits"
    text = json.dumps(value, ensure_ascii=False, default=str, skipkeys=True)
    return text if len(text) <= 70 else text[:67] + "..."


def problem(key: str, value: object, reason: str) -> str:
    """One line of a SpecError."""
    return f"{key} = {shown(value)}: {reason}"
