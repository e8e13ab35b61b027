"""Running a command against the clock."""

import subprocess
import tempfile
import time
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import psutil


class Measured(NamedTuple):
    seconds: float
    megabytes: int  # the most that any one of its processes held


def measure(*command: object, environment: Mapping[str, str] | None = None) -> Measured:
    most, start = 0, time.perf_counter()
    with tempfile.TemporaryFile() as log:
        process = psutil.Popen(list(map(str, command)), stdout=log, stderr=log, env=environment)
        while True:
            with suppress(psutil.Error):
                most = max(most, *(one.memory_info().rss for one in (process, *process.children(True))))
            with suppress(psutil.TimeoutExpired):
                code = process.wait(0.2)
                break
        if code:
            log.seek(0)
            raise subprocess.SubprocessError(f"{command[:2]} failed:\n{log.read().decode()[-2000:]}")
    return Measured(time.perf_counter() - start, most // 2**20)
