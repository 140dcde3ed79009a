"""The time to build a gear solid, against py-gearworks. Prints Markdown rows.

    python benchmarks/gears.py [--peer-python PYTHON]

py-gearworks brings a CAD kernel that clashes with cadquery's, so it runs in a virtual environment
of its own, made in the user's cache folder on first use. Times are CPU time, the best of five.
"""

import argparse
import json
import math
import os
import subprocess
import time
import venv
from collections.abc import Callable
from functools import partial
from pathlib import Path

PEER = "py-gearworks==0.0.24"
# Module, teeth, face width, helix angle.
GEARS = ((3, 42, 22, 0), (3, 42, 22, 20), (20, 90, 240, 0))


def own_gear(module: float, teeth: int, width: float, helix: float) -> object:
    from gearcad.cad.teeth import toothed_solid
    from gearcad.mechanics.gears.tooth_form import ToothForm

    return toothed_solid(ToothForm(module, teeth, helix_angle=helix), width)


def peer_gear(module: float, teeth: int, width: float, helix: float) -> object:
    from py_gearworks import HelicalGear, SpurGear

    kind = partial(HelicalGear, helix_angle=math.radians(helix)) if helix else SpurGear
    return kind(number_of_teeth=teeth, module=module, height=width).build_part()


def best_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(5):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def peer_python() -> Path:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = cache / "gearcad" / "py-gearworks"
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        venv.create(folder, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", PEER], check=True)
    return python


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--peer-python", type=Path, help="a Python that has py-gearworks")
    parser.add_argument("--as-peer", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.as_peer:
        print(json.dumps([best_time(partial(peer_gear, *gear)) for gear in GEARS]))
        return
    command = [options.peer_python or peer_python(), __file__, "--as-peer"]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    for gear, theirs in zip(GEARS, json.loads(output.splitlines()[-1]), strict=True):
        ours = best_time(partial(own_gear, *gear))
        print(
            "| Gear solid: m {}, z {}, b {}, helix {}° ".format(*gear)
            + f"| {ours * 1000:.0f} ms | py-gearworks, {theirs * 1000:.0f} ms "
            + f"| {theirs / ours:.1f} times faster | 5 times faster |"
        )
    few, many = (best_time(partial(own_gear, 3, teeth, 22, 20)) for teeth in (40, 400))
    print(
        f"| Gear solid: 400 teeth | {many * 1000:.0f} ms | 40 teeth, {few * 1000:.0f} ms "
        f"| {many / few:.1f} times the cost | 12 times at most |"
    )


if __name__ == "__main__":
    main()
