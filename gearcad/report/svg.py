"""Just enough SVG for the plots. Looks come from the classes in static/report.css."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from markupsafe import Markup

WIDTH = 760.0
LETTER = 6.3  # a generous width of one letter of a label


@dataclass(frozen=True)
class Figure:
    svg: Markup
    caption: str


@dataclass(frozen=True)
class Scale:
    """Maps `low` to `start` and `high` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) * (self.end - self.start) / (self.high - self.low)


class Sheet:
    """Gathers elements. All text is escaped."""

    def __init__(self) -> None:
        self._elements: list[Markup] = []

    def add(self, tag: str, style: str, content: str = "", **attributes: float | str) -> None:
        pairs = [
            Markup(' {}="{}"').format(name, value if isinstance(value, str) else f"{value:.1f}")
            for name, value in attributes.items()
        ]
        element = Markup('<{0} class="{1}"{2}>{3}</{0}>')
        self._elements.append(element.format(tag, style, Markup().join(pairs), content))

    def line(self, style: str, x1: float, y1: float, x2: float, y2: float) -> None:
        self.add("line", style, x1=x1, y1=y1, x2=x2, y2=y2)

    def box(self, style: str, x1: float, y1: float, x2: float, y2: float, **more: str) -> None:
        sizes = {"x": min(x1, x2), "y": min(y1, y2), "width": abs(x2 - x1), "height": abs(y2 - y1)}
        self.add("rect", style, "", **sizes, **more)

    def path(self, style: str, points: Iterable[tuple[float, float]], closed: bool = False) -> None:
        pairs = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        self.add("polygon" if closed else "polyline", style, points=pairs)

    def text(self, style: str, x: float, y: float, words: str) -> None:
        self.add("text", style, words, x=x, y=y)

    def figure(self, height: float, title: str, caption: str) -> Figure:
        frame = Markup('<svg viewBox="0 0 {:.0f} {:.0f}" role="img" aria-label="{}">{}</svg>')
        return Figure(frame.format(WIDTH, height, title, Markup().join(self._elements)), caption)


def ticks(low: float, high: float, most: int) -> list[float]:
    """Round values from `low` to `high`, with no more than `most` steps between them."""
    least = (high - low) / most
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * size for size in (1, 2, 2.5, 5, 10) if power * size >= least * (1 - 1e-9))
    numbers = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [number * step for number in numbers]


def shortened(words: str, letters: int) -> str:
    return words if len(words) <= letters else words[: letters - 1] + "…"
