"""Real signals, sent to a real rebuild as a terminal sends them."""

import os
import signal
import subprocess
import sys

import pytest

from gearcad.cad import kernel
from gearcad.cli import commands
from gearcad.cli.main import run
from gearcad.pipeline.workers import Job, run_jobs
from tests.examples import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and process groups")
GEAR = "[gear]\nmodule = 2\nteeth = 20\nface_width = 10\n"
# The command, with a worker that signals the whole group half way through its file.
STOPPED_WHILE_WRITING = """
import os, signal, sys
from gearcad.cli.main import main
from gearcad.pipeline import jobs

def write(model, path):
    path.write_text("half")
    os.killpg(0, number)
    signal.pause()

number = int(sys.argv.pop())
signal.signal(number, signal.SIG_DFL)
jobs.write_bom_csv = write
main()
"""


@pytest.fixture
def ctrl_c_interrupts():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP"])
def test_a_stopped_rebuild_leaves_the_last_build_and_no_process(tmp_path, name):
    (tmp_path / "gear.toml").write_text(GEAR)
    arguments = ["build", str(tmp_path / "gear.toml"), "-o", str(tmp_path / "out"), "--only", "bom"]
    assert run(arguments) == 0
    before = contents(tmp_path)
    command = [sys.executable, "-c", STOPPED_WHILE_WRITING, *arguments, str(signal.Signals[name])]
    build = subprocess.Popen(
        command, cwd=ROOT, stderr=subprocess.PIPE, text=True, start_new_session=True
    )
    _, said = build.communicate(timeout=300)
    assert (build.returncode, said.splitlines()[-1]) == (130, "error: interrupted")
    assert contents(tmp_path) == before
    with pytest.raises(ProcessLookupError):
        os.killpg(build.pid, 0)


def test_ctrl_c_waits_for_the_kernel_to_load(monkeypatch, ctrl_c_interrupts):
    loaded = []

    def load(name):
        signal.raise_signal(signal.SIGINT)
        loaded.append(name)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(kernel.importlib, "import_module", load)
        kernel.require_kernel()
    assert loaded == ["cadquery"]


def test_a_second_ctrl_c_spares_no_worker(monkeypatch, ctrl_c_interrupts):
    killed, kill = [], os.kill

    def impatient(pid, number):
        kill(pid, number)
        killed.append(pid)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(os, "kill", impatient)
    jobs = [Job("tub", signal.pause), Job("key", int)]
    with pytest.raises(KeyboardInterrupt):
        run_jobs(jobs, 2, lambda _: signal.raise_signal(signal.SIGINT))
    assert len(killed) == 2
    assert not any(os.path.exists(f"/proc/{pid}") for pid in killed)


def test_a_wrapped_ctrl_c_is_no_fault(monkeypatch, capsys):
    def fail(options):
        raise ImportError("initialization failed") from KeyboardInterrupt()

    monkeypatch.setitem(commands.COMMANDS, "schema", fail)
    assert run(["schema"]) == 130
    assert capsys.readouterr().err == "error: interrupted\n"
