"""Runs seeded random duties through `check` and `build`, and counts the outcomes.

python -m tools.sweep [--check 500] [--build 60] [--first 0] [--inspect COMMAND]
"""

import argparse
import json
import shlex
import subprocess
import sys
import time
import tomllib
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import gearcad
from gearcad.spec.write import dump_spec
from tools.duties import random_spec

FOLDER = Path("output/sweep")


def failures(result):
    failed = (check for check in result["checks"] if not check["ok"])
    return "; ".join(f"{c['name']} ({c['subject']}) {c['advice']}".strip() for c in failed)


def rebuilt_otherwise(design):
    """How its design.toml fails to give it again, if it does."""
    try:
        again = gearcad.design(gearcad.load(tomllib.loads(dump_spec(design.spec))))
    except gearcad.GearcadError as error:
        return f"its design.toml is refused: {error}"
    same = (again.spec, again.parts, again.instances) == (
        design.spec,
        design.parts,
        design.instances,
    )
    return "" if same else "its design.toml gives another gearbox"


def check(seed):
    """(outcome, detail, (mass, design.toml)). The outcome is passes, fails, refused or crashed."""
    start = time.process_time()
    try:
        design = gearcad.design(gearcad.load(random_spec(seed)))
        result = gearcad.check(design)
        difference = result["ok"] and rebuilt_otherwise(design)
    except gearcad.GearcadError as error:
        return "refused", str(error), None
    except Exception:
        return "crashed", traceback.format_exc(limit=-3), None
    if not result["ok"]:
        return "fails", failures(result), None
    if difference:
        return "crashed", difference, None
    mass = result["mass"]["total_kg"]
    detail = f"{mass:.1f} kg, {time.process_time() - start:.1f} s"
    return "passes", detail, (mass, dump_spec(design.spec))


def build(seed, estimate, pinned, inspector):
    """In a process of its own. Gives (outcome, detail, error of the estimate).

    It builds the design.toml, which `check` has shown to be the same gearbox, to save a search.
    """
    FOLDER.mkdir(parents=True, exist_ok=True)
    spec, folder = FOLDER / f"duty-{seed}.toml", FOLDER / f"duty-{seed}"
    spec.write_text(pinned, encoding="utf-8")
    written = folder / "result.json"
    written.unlink(missing_ok=True)  # an earlier run's must not speak for this one
    command = [sys.executable, "-m", "gearcad", "build", str(spec), "-o", str(folder)]
    run = subprocess.run(command, capture_output=True, text=True)
    if run.returncode:
        failed = written.exists() and failures(json.loads(written.read_text(encoding="utf-8")))
        return "fails", failed or run.stderr.strip()[-400:], 0.0
    mass = json.loads(written.read_text(encoding="utf-8"))["mass"]["total_kg"]
    if inspector:
        run = subprocess.run([*shlex.split(inspector), str(folder)], capture_output=True, text=True)
        if run.returncode:
            return "faulted", (run.stdout + run.stderr).strip()[-600:], 0.0
    return "builds", f"{mass:.1f} kg", abs(estimate / mass - 1)


def check_and_build(seed, to_build, inspector):
    outcome, detail, sized = check(seed)
    return (outcome, detail), build(seed, *sized, inspector) if sized and seed in to_build else None


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--check", type=int, default=500, help="how many duties to check")
    parser.add_argument("--build", type=int, default=60, help="how many of those to build")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=2, help="duties in hand at once")
    parser.add_argument("--inspect", help="a command that is given each built folder")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.check)
    work = partial(check_and_build, to_build=seeds[: options.build], inspector=options.inspect)
    checked, built, worst = Counter(), Counter(), 0.0
    with ProcessPoolExecutor(options.jobs) as pool:
        for seed, ((outcome, detail), made) in zip(seeds, pool.map(work, seeds), strict=True):
            checked[outcome] += 1
            print(f"check {seed}: {outcome}: {detail}", flush=True)
            if made:
                outcome, detail, error = made
                built[outcome] += 1
                worst = max(worst, error)
                print(f"build {seed}: {outcome}: {detail}", flush=True)
    print(f"check: {dict(checked)}\nbuild: {dict(built)}; mass estimates within {worst:.2%}")
    sound = checked["passes"] >= 0.95 * len(seeds) and not checked["crashed"]
    return 0 if sound and set(built) <= {"builds"} else 1


if __name__ == "__main__":
    sys.exit(main())
