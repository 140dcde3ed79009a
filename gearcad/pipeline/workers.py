"""Runs jobs on several cores, each in a process whose crash can be survived and named.

Workers are forked, so they start at once with the kernel loaded and a job can be any function.
Where forking is missing or unsafe (Windows, macOS), jobs run in turn in this process.
"""

import gc
import os
import signal
import sys
import traceback
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection, Pipe, wait
from typing import Any, Generic, NoReturn, TypeVar

from gearcad.cad.kernel import without_kernel_threads
from gearcad.cad.signals import heeded_stops, uninterrupted
from gearcad.errors import BuildError, GearcadError

T = TypeVar("T")
# More would cost memory, and the casing's pieces alone set the time by then.
_MOST_WORKERS = 4


@dataclass(frozen=True)
class Job(Generic[T]):
    subject: str  # names it in progress and in errors
    run: Callable[[], T]  # its result must pickle


def worker_count() -> int:
    """How many workers to use; 0 means none, so that jobs run in this process."""
    if sys.platform != "linux" or not hasattr(os, "fork"):
        return 0
    return min(len(os.sched_getaffinity(0)), _MOST_WORKERS)


def run_jobs(
    jobs: Sequence[Job[T]], workers: int, done: Callable[[str], None] = lambda subject: None
) -> list[T]:
    """Start the jobs in order and give their results in order. The first failure stops them all."""
    results: dict[int, T] = {}
    if not workers:
        for index, job in enumerate(jobs):
            results[index] = _run(job)
            done(job.subject)
        return list(results.values())

    waiting = iter(range(len(jobs)))
    pids: dict[Connection, int] = {}
    busy: dict[Connection, int] = {}

    def give_work(pipe: Connection) -> None:
        if (index := next(waiting, None)) is not None:
            busy[pipe] = index
            pipe.send(index)

    try:
        for _ in range(min(workers, len(jobs))):
            with uninterrupted(), without_kernel_threads():
                pipe = _start(jobs, pids)
            give_work(pipe)
        while busy:
            ready = wait(list(busy))
            for pipe in [pipe for pipe in busy if pipe in ready]:
                index = busy.pop(pipe)
                try:
                    failure, results[index] = pipe.recv()
                except (EOFError, ConnectionError):
                    _, status = os.waitpid(pids.pop(pipe), 0)
                    pipe.close()
                    raise BuildError(f"{jobs[index].subject}: {_cause_of_death(status)}") from None
                if failure:
                    raise failure
                give_work(pipe)
                done(jobs[index].subject)
    finally:
        with uninterrupted():
            for pid in pids.values():
                os.kill(pid, signal.SIGKILL)
            for pipe, pid in pids.items():
                os.waitpid(pid, 0)
                pipe.close()
    return [results[index] for index in range(len(jobs))]


def _run(job: Job[T]) -> T:
    try:
        return job.run()
    except GearcadError:
        raise
    except OSError as error:
        raise BuildError(f"{job.subject}: {error.strerror or error}") from error
    except Exception as error:
        failure = BuildError(f"{job.subject}: {type(error).__name__}: {error}")
        # A note survives the way back from a worker; the cause does not.
        failure.add_note(traceback.format_exc())
        raise failure from error


def _start(jobs: Sequence[Job[Any]], pids: dict[Connection, int]) -> Connection:
    ours, theirs = Pipe()
    with warnings.catch_warnings():
        # Python warns of any other thread, such as a progress bar's; workers use none of its locks.
        warnings.simplefilter("ignore", DeprecationWarning)
        pid = os.fork()
    if pid == 0:
        _serve(jobs, theirs, [ours, *pids])
    pids[ours] = pid
    theirs.close()
    return ours


def _serve(jobs: Sequence[Job[Any]], pipe: Connection, inherited: list[Connection]) -> NoReturn:
    try:
        gc.freeze()  # or looking for cycles would copy each page that is shared with the parent
        for number in heeded_stops():
            signal.signal(number, signal.SIG_IGN if number == signal.SIGINT else signal.SIG_DFL)
        # With these closed, a worker ends when its parent does.
        for other in inherited:
            other.close()
        while True:
            job = jobs[pipe.recv()]
            try:
                pipe.send((None, _run(job)))
            except GearcadError as error:
                pipe.send((error, None))
    finally:
        os._exit(1)


def _cause_of_death(status: int) -> str:
    if not os.WIFSIGNALED(status):
        return "its worker process ended without a result"
    if os.WTERMSIG(status) == signal.SIGKILL:
        return "its worker process was killed; the machine may be out of memory"
    return f"the CAD kernel crashed ({signal.Signals(os.WTERMSIG(status)).name})"


# Called with what has just been finished, how many tasks are done, and how many there are.
Progress = Callable[[str, int, int], None]
