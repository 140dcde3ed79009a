"""Chooses the hands of helical gears."""

from collections.abc import Sequence
from dataclasses import replace

from gearcad.layout.gears.tooth_sizes import opposite
from gearcad.model.graph import Graph
from gearcad.model.stage_option import StageOption


def opposing_thrusts(graph: Graph, options: Sequence[StageOption]) -> list[StageOption]:
    """Gears of one hand on a shaft push against each other, as one drives and one is driven."""
    hands: dict[str, str] = {}
    turned = []
    for stage, option in zip(graph.stages, options, strict=True):
        first = option.gears[stage.gears[0]]
        free = option.helix_angle and not any(graph.train.gears[name].hand for name in option.gears)
        if free and hands.get(first.shaft, first.hand) != first.hand:
            gears = {name: replace(g, hand=opposite(g.hand)) for name, g in option.gears.items()}
            option = replace(option, gears=gears)
        if option.helix_angle:
            hands = {gear.shaft: gear.hand for gear in option.gears.values()} | hands
        turned.append(option)
    return turned
