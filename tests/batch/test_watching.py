"""Runs of documents that are not PDFs: claims, light documents and cancelling."""

import json
import multiprocessing
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import pytest

from gasnotice.batch.making import make_all
from gasnotice.batch.manifest import Manifest
from gasnotice.batch.runner import Job, Report, running
from gasnotice.batch.safe_files import locked
from gasnotice.batch.watching import Unwatched
from tests.helpers import files_in


@dataclass(frozen=True)
class Text:
    text: str

    def make(self, press):
        if self.text == "endless":
            time.sleep(600)
        return self.text.encode()


@dataclass(frozen=True)
class ProcessId:
    number: int

    def make(self, press):
        return str(os.getpid()).encode()


class LightProcessId(ProcessId):
    light = True


class CancelAfter(Unwatched):
    def __init__(self, count):
        self.count, self.done = count, 0

    def progress(self, done, total):
        self.done = done

    def cancelled(self):
        return self.done >= self.count


def run(folder, jobs, watcher=None, processes=1):
    report = Report()
    with running(folder, folder, processes, report, watcher or Unwatched()) as runner:
        runner.run(jobs)
    return report


def test_a_claim_is_read_back_and_follows_the_job(tmp_path):
    for claim, written in (("first", ["a"]), ("second", [])):
        assert run(tmp_path, [Job(("a",), Text("a"), claim=claim)]).written == written
        manifest = Manifest(tmp_path, tmp_path)
        assert manifest.entries["a"].claim == claim
    assert [manifest.is_current("a", Text(text)) for text in "ab"] == [True, False]
    (tmp_path / "a").write_text("edited")
    assert (manifest.intact("a"), manifest.is_current("a", Text("a"))) == (None, False)


def test_a_manifest_from_before_claims_is_read(tmp_path):
    run(tmp_path, [Job(("a",), Text("a"))])
    path = tmp_path / ".gasnotice/manifest.jsonl"
    path.write_text(json.dumps(json.loads(path.read_text())[:5]))
    assert run(tmp_path, [Job(("a",), Text("a"))]).unchanged == ["a"]


def test_light_documents_need_no_worker_and_no_sync(tmp_path, monkeypatch):
    monkeypatch.delattr(os, "fsync")
    run(tmp_path, [Job((str(n),), LightProcessId(n)) for n in range(9)], processes=2)
    assert list(files_in(tmp_path).values()) == [str(os.getpid()).encode()] * 9


@pytest.mark.parametrize("processes", [1, 2])
def test_a_cancelled_run_keeps_what_is_finished(tmp_path, processes):
    jobs = [Job((str(n),), Text(text)) for n, text in enumerate(["a", "b", "endless", "endless"])]
    with ThreadPoolExecutor() as threads:
        report = threads.submit(run, tmp_path, jobs, CancelAfter(2), processes).result()
    assert (report.interrupted, files_in(tmp_path)) == (True, {"0": b"a", "1": b"b"})
    assert multiprocessing.active_children() == []
    assert run(tmp_path, jobs[:2]) == Report(unchanged=["0", "1"])


def test_waiting_for_another_run_can_be_cancelled(tmp_path):
    with ThreadPoolExecutor() as threads, locked(tmp_path / ".gasnotice/lock", print):
        report = threads.submit(run, tmp_path, [Job(("a",), Text("a"))], CancelAfter(0)).result()
    assert (report.interrupted, files_in(tmp_path)) == (True, {})


def test_if_no_worker_can_start_the_documents_are_made_here(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [])  # which a worker takes over, and then cannot import its work
    outcomes = dict(make_all(tmp_path, [ProcessId(n) for n in range(4)], 2, Unwatched()))
    assert [outcomes[n].content for n in range(4)] == [str(os.getpid()).encode()] * 4
