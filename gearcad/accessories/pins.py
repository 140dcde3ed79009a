"""Reading the pins of an accessory's table."""

from typing import TypeVar

from gearcad.errors import SpecError

Value = TypeVar("Value")


def pinned(value: Value | None, key: str) -> Value:
    if value is None:
        raise SpecError(f"{key} has no value: size it before laying it out")
    return value
