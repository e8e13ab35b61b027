"""Running a command against the clock, and printing a row of the table."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

BIN = Path(sys.executable).parent


class Measured(NamedTuple):
    seconds: float
    cpu_seconds: float  # of all its processes
    megabytes: int  # the most that any one of its processes held


def measure(*command: object, environment: Mapping[str, str] | None = None) -> Measured:
    most, start, cpu = 0, time.perf_counter(), _cpu_of_children()
    with tempfile.TemporaryFile() as log:
        process = psutil.Popen(list(map(str, command)), stdout=log, stderr=log, env=environment)
        while True:
            with suppress(psutil.Error):
                most = max(most, *(member.memory_info().rss for member in (process, *process.children(True))))
            with suppress(psutil.TimeoutExpired):
                code = process.wait(0.2)
                break
        if code:
            log.seek(0)
            raise subprocess.SubprocessError(f"{command[:2]} failed:\n{log.read().decode()[-2000:]}")
    return Measured(time.perf_counter() - start, _cpu_of_children() - cpu, most // 2**20)


def _cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def total(steps: Sequence[Measured]) -> Measured:
    seconds, cpu_seconds, megabytes = zip(*steps, strict=True)
    return Measured(sum(seconds), sum(cpu_seconds), max(megabytes))


def gasnotice(
    folder: Path,
    *command: object,
    output: str = "output",
    environment: Mapping[str, str] | None = None,
    programs: Path = BIN,
) -> Measured:
    """On the data in `folder`, with two workers."""
    making = () if command[0] == "check" else ("--output", folder / output, "--jobs", 2)
    return measure(
        programs / "gasnotice", *command, "--data", folder / "data", *making, environment=environment
    )


def row(what: str, figures: str, result: str) -> None:
    print(f"| {what} | {figures} | {result} |", flush=True)


def compare(what: str, firsts: Sequence[Measured], seconds: Sequence[Measured]) -> None:
    """By the wall clock, and then by CPU time, which other work on the machine disturbs less."""
    _compare(what, [run.seconds for run in firsts], [run.seconds for run in seconds])
    _compare("… in CPU time", [run.cpu_seconds for run in firsts], [run.cpu_seconds for run in seconds])


def _compare(what: str, firsts: Sequence[float], seconds: Sequence[float]) -> None:
    """The medians, and the ratio within each round."""
    ratios = [first / second for first, second in zip(firsts, seconds, strict=True)]
    figures = f"{median(firsts):.1f} s, {median(seconds):.1f} s"
    row(what, figures, f"{median(ratios):.2f} times ({min(ratios):.2f} to {max(ratios):.2f})")
