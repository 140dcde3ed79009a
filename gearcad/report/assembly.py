"""The order of assembly as a fitter reads it: item numbers, torques, and repeats merged."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, takewhile

from gearcad.model.design import Design
from gearcad.model.parts import MAIN_BENCH
from gearcad.rating.casing.joints import JointRating
from gearcad.rating.fitting import torque_band
from gearcad.report.text import Table, figure, listed, sentence
from gearcad.spec.titles import gear_title, shaft_title

_LONGEST_REPEAT = 6  # steps


@dataclass(frozen=True)
class Task:
    text: str
    items: tuple[tuple[int, int], ...]  # BOM item and quantity, of the parts that it brings in
    benches: tuple[str, ...]  # finished sub-assemblies that it brings in
    torques: tuple[str, ...]


@dataclass(frozen=True)
class Phase:
    title: str
    tasks: tuple[Task, ...]


def assembly_order(
    design: Design, items: Mapping[str, int], joints: Sequence[JointRating]
) -> list[Phase]:
    """`items` gives the BOM item of each part id."""
    part_of = {use.name: use.part for use in design.instances}
    torque_of = {s.instance: _torque(rated) for rated in joints for s in rated.joint.screws}
    bench_of: dict[str, str] = {}
    titles = {name: shaft_title(design.spec, name) for name in design.shafts}
    gears = [gear_title(design.spec, name) for name in design.gears]
    places = [*design.shafts, *design.gears, *titles.values(), *gears]
    stages = []
    for bench, steps in groupby(design.steps, key=lambda step: step.bench):
        tasks = []
        for step in steps:
            new = [name for name in step.instances if name not in bench_of]
            brought = [bench_of[name] for name in step.instances if name in bench_of]
            bench_of |= dict.fromkeys(new, bench)
            tasks.append(
                Task(
                    sentence(step.text),
                    tuple(Counter(items[part_of[name]] for name in new).items()),
                    tuple(
                        dict.fromkeys(titles.get(name, name) for name in brought if name != bench)
                    ),
                    tuple(dict.fromkeys(torque_of[name] for name in new if name in torque_of)),
                )
            )
        title = (
            "Main assembly" if bench == MAIN_BENCH else f"Sub-assembly: {titles.get(bench, bench)}"
        )
        stages.append(Phase(title, merge_repeats(tasks, places)))
    return stages


def _torque(rated: JointRating) -> str:
    return f"{rated.joint.fastener.size}: {torque_band(rated)}\u00a0N·m"


def merge_repeats(tasks: Sequence[Task], names: Sequence[str]) -> tuple[Task, ...]:
    """Merges runs of tasks that come again at once, with the same parts, in another place."""
    places = sorted([*names, "left", "right"], key=len, reverse=True)
    place = re.compile(rf"(?<!\w)({'|'.join(map(re.escape, places))})(?!\w)")
    kinds = [replace(task, text=place.sub("", task.text)) for task in tasks]

    def times_repeated(start: int, length: int) -> int:
        block, times = kinds[start : start + length], 1
        while kinds[start + times * length : start + (times + 1) * length] == block:
            times += 1
        return times

    merged: list[Task] = []
    start = 0
    while start < len(tasks):
        runs = ((n, times_repeated(start, n)) for n in range(1, _LONGEST_REPEAT + 1))
        length, times = next((run for run in runs if run[1] > 1), (1, 1))
        end = start + length * times
        merged += [_merge(tasks[first:end:length]) for first in range(start, start + length)]
        start = end
    return tuple(merged)


def _merge(like: Sequence[Task]) -> Task:
    first, times = like[0], len(like)
    if times == 1:
        return first
    items = tuple((item, count * times) for item, count in first.items)
    if all(task.text == first.text for task in like):
        return replace(first, text=f"{first.text[:-1]} ({times} places).", items=items)
    words = [re.split(r"(?=[ ,.](?: |$)| )", task.text) for task in like]
    head = _in_common(words)
    tail = _in_common([each[head:][::-1] for each in words])
    middles = ["".join(each[head : len(each) - tail]).strip() for each in words]
    text = "".join([*words[0][:head], " ", listed(middles), *words[0][len(words[0]) - tail :]])
    return replace(first, text=text.strip(), items=items)


def _in_common(texts: Sequence[Sequence[str]]) -> int:
    """How many words they all start with."""
    return len(list(takewhile(lambda words: len(set(words)) == 1, zip(*texts, strict=False))))


def torque_table(design: Design, items: Mapping[str, int], joints: Sequence[JointRating]) -> Table:
    part_of = {use.name: use.part for use in design.instances}
    rows = []
    for rated in joints:
        joint = rated.joint
        numbers = sorted({items[part_of[screw.instance]] for screw in joint.screws})
        rows.append(
            [
                joint.name,
                ", ".join(map(str, numbers)),
                f"{len(joint.screws)} × {joint.fastener.size} {joint.head} head",
                joint.grade,
                figure(rated.preload.greatest / 1000, 3),
                torque_band(rated),
            ]
        )
    headings = ["Joint", "Item", "Screws", "Grade", ">Preload kN", ">Torque N·m"]
    note = f"For oiled threads with a friction of {figure(design.spec.bolts.thread_friction)}."
    return Table("Bolt torques", headings, rows, note)
