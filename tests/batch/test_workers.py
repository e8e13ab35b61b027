"""Real processes, really interrupted."""

import os
import pty
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
import pytest

from benchmarks.generated import write_company
from gasnotice.batch.making import make_all
from gasnotice.batch.watching import Unwatched
from gasnotice.translation import describe
from tests.helpers import files_in, gasnotice

ESTATES = 7


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    """A data folder, and what one process makes of it."""
    folder = tmp_path_factory.mktemp("company")
    write_company(folder / "data", ESTATES, pages="0")
    assert gasnotice("build", "--data", folder / "data", "--output", folder / "output").code == 0
    return folder / "data", files_in(folder / "output")


def hear_ctrl_c():
    """A shell has its background jobs ignore SIGINT, and their children would inherit that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def start(data, output, *areas, stderr=subprocess.PIPE, **environment):
    command = [sys.executable, "-m", "gasnotice", "build", *areas, "--jobs", "2", "--lang", "en"]
    return subprocess.Popen(
        [*command, "--data", data, "--output", output],
        stdout=subprocess.PIPE,
        stderr=stderr,
        preexec_fn=hear_ctrl_c,
        text=True,
        start_new_session=True,
        env={**os.environ, "TERM": "xterm", **environment},
    )


def workers_once_under_way(run, output):
    while not list(output.glob("notices/*/*.pdf")):
        assert run.poll() is None
        time.sleep(0.01)
    return [
        child for child in psutil.Process(run.pid).children() if "spawn_main" in " ".join(child.cmdline())
    ]


def test_bytes_depend_on_neither_jobs_nor_company(company, tmp_path):
    data, expected = company
    run = start(data, tmp_path, *(f"estate-{n:04}" for n in (7, 5, 3, 6)))
    run.communicate()
    assert len(files_in(tmp_path)) == 4
    assert files_in(tmp_path).items() <= expected.items()


@pytest.mark.parametrize("how", ["ctrl-c", "terminate", "kill"])
def test_a_stopped_run_leaves_whole_files_and_no_worker(company, tmp_path, tmp_path_factory, how):
    data, expected = company
    scratch = tmp_path_factory.mktemp("scratch")
    run = start(data, tmp_path, TMPDIR=str(scratch))
    workers = workers_once_under_way(run, tmp_path)
    os.killpg(run.pid, signal.SIGINT) if how == "ctrl-c" else getattr(run, how)()
    _, err = run.communicate()  # returns only when the workers, which share its pipes, are gone too
    assert len(workers) == 2
    assert "Traceback" not in err
    if how != "kill":
        assert run.returncode == 130
        assert "Interrupted. Every file is whole" in err
    assert list(scratch.iterdir()) == []
    done = {name: content for name, content in files_in(tmp_path).items() if name.endswith(".pdf")}
    assert done.items() < expected.items()
    assert gasnotice("build", "--data", data, "--output", tmp_path).code == 0
    assert files_in(tmp_path) == expected


def test_a_dead_workers_documents_are_made_by_another(company, tmp_path):
    data, expected = company
    run = start(data, tmp_path)
    workers_once_under_way(run, tmp_path)[0].kill()
    out, err = run.communicate()
    assert (run.returncode, "Traceback" in err) == (0, False)
    assert f"{ESTATES} written" in out
    assert files_in(tmp_path) == expected


@dataclass
class Fatal:
    """Kills its process, always or once, when the pipe has had time to fill with part of its bytes."""

    mark: Path | None = None

    def make(self, press):
        if self.mark is None:
            os._exit(1)
        if not self.mark.exists():
            threading.Timer(0.3, lambda: (self.mark.touch(), os._exit(1))).start()
        return bytes(5_000_000)


@dataclass
class Harmless:
    def make(self, press):
        return b"whole"


def test_a_worker_that_dies_halfway_through_sending(tmp_path):
    mark = tmp_path / "died"
    outcomes = make_all(tmp_path, [Harmless(), Fatal(mark), Harmless(), Harmless()], 2, Unwatched())
    first = next(outcomes)
    while not mark.exists():  # nothing reads the pipes meanwhile
        time.sleep(0.01)
    time.sleep(0.1)
    sizes = {index: len(outcome.content) for index, outcome in [first, *outcomes]}
    assert sizes == {0: 5, 1: 5_000_000, 2: 5, 3: 5}


def test_a_document_that_kills_every_worker_fails_alone(tmp_path):
    outcomes = dict(make_all(tmp_path, [Harmless(), Fatal(), Harmless(), Harmless()], 2, Unwatched()))
    assert [outcomes[index].content for index in (0, 2, 3)] == [b"whole"] * 3
    assert "died, twice" in " ".join(describe(outcomes[1][0], "en"))


def test_two_runs_at_once_share_the_work(company, tmp_path):
    data, expected = company
    runs = [start(data, tmp_path) for _ in range(2)]
    summaries = sorted(run.communicate()[0].splitlines()[-1] for run in runs)
    assert summaries == [
        f"0 written, {ESTATES} unchanged, 0 failed.",
        f"{ESTATES} written, 0 unchanged, 0 failed.",
    ]
    assert files_in(tmp_path) == expected


def test_a_terminal_gets_a_progress_bar(office):
    screen, terminal = pty.openpty()
    run = start(office.data, office.output, stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # the other end has closed
        while chunk := os.read(screen, 4096):
            shown += chunk
    assert "2 written" in run.communicate()[0]
    assert b"2/2" in shown
