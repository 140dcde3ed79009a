"""The manual's examples load or run, and its links lead somewhere."""

import re
import shlex
import shutil
import tomllib

import pytest

from gearcad.cli.main import make_parser
from gearcad.spec.expand import expand
from gearcad.spec.load import parse_spec
from tests.examples import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.S | re.M)


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(language):
    return [
        pytest.param(code, id=f"{name_of(page)}-{number}")
        for page in PAGES
        for number, (kind, code) in enumerate(FENCE.findall(page.read_text("utf-8")), 1)
        if kind == language
    ]


def prose(page):
    return FENCE.sub("", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("code", blocks("toml"))
def test_a_toml_block_is_a_spec(code):
    tables = tomllib.loads(code)
    if not tables.keys() & {"duty", "gear", "pair", "shaft"}:  # lines to add to a spec
        tables["duty"] = {"power": 5, "input_speed": 1450, "ratio": 3}
    if "train" in tables and "meshes" not in tables["train"]:  # or to add to a train
        given, train = tables["train"], expand(parse_spec({"duty": tables["duty"]}), 1).train
        tables["train"] = train.model_dump(mode="json", exclude_none=True, exclude_unset=True)
        for group, rows in given.items():
            for name, row in rows.items():
                tables["train"][group][name] |= row
    assert parse_spec(tables).model_fields_set >= tables.keys()


@pytest.mark.parametrize("code", blocks("python"))
def test_a_python_block_runs(code, tmp_path, monkeypatch, capsys, marine_build):
    monkeypatch.chdir(tmp_path)
    if "output/marine/" in code:  # as `make example` leaves it
        shutil.copytree(marine_build.folder / "drawings", "output/marine/drawings")
    exec(code, {})
    assert capsys.readouterr().out or "print(" not in code


@pytest.mark.parametrize("code", blocks("sh"))
def test_a_command_takes_its_options(code):
    for line in code.splitlines():
        program, *arguments = shlex.split(line.rstrip("\\"), comments=True) or [""]
        if program == "gearcad":
            spec = vars(make_parser().parse_args(arguments)).get("spec") or ""
            assert not spec.startswith(("assemblies/", "parts/")) or (ROOT / spec).is_file()


def test_the_csv_block_is_a_duty_cycle(tmp_path):
    (block,) = blocks("csv")
    (tmp_path / "cycle.csv").write_text(block.values[0], encoding="utf-8")
    duty = {"input_speed": 1450, "ratio": 5, "cycle": "cycle.csv"}
    cases = parse_spec({"duty": duty}, folder=tmp_path).load_cases
    assert [(case.time, case.power) for case in cases] == [(20, 11.5), (60, 2)]


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_relative_links_resolve(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page)):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert not broken
