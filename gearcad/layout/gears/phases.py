"""How teeth are turned so that they mesh."""


def mating_phase(teeth: int, phase: float, mate_teeth: int, towards: float) -> float:
    """The mate offers a gap when the gear points a tooth at it, and rolls on from there."""
    turned = towards + 180 + 180 / mate_teeth - (phase - towards) * teeth / mate_teeth
    return turned % (360 / mate_teeth)
