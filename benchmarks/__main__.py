"""Prints the tables in docs/speed.md. It takes about half an hour on two cores."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

from benchmarks.desk import at_the_desk
from benchmarks.generated import NOTICE, write_company
from benchmarks.history import with_history
from benchmarks.measuring import BIN, Measured, compare, gasnotice, measure, row
from benchmarks.peers import write_html, write_workbooks

_ROUNDS = 5  # of a comparison that takes seconds
_FILES_A_CALL = 200  # keeps a command line short; the extra start-ups are taken off its time

# Run by every Python process that finds it on PYTHONPATH, workers too.
_WITHOUT_SUBSET = """
import cffi
def dlopen(self, name, flags=0, real=cffi.FFI.dlopen):
    if "harfbuzz-subset" in str(name):
        raise OSError(name)
    return real(self, name, flags)
cffi.FFI.dlopen = dlopen
"""


def build(
    folder: Path, *areas: str, cold: bool = True, environment: dict[str, str] | None = None
) -> Measured:
    if cold:
        shutil.rmtree(folder / "output", ignore_errors=True)
    return gasnotice(folder, "build", *areas, "--month", NOTICE, environment=environment)


def libreoffice(folder: Path, workbooks: list[Path]) -> float:
    shutil.rmtree(folder / "converted", ignore_errors=True)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder / "converted")
    measure(*convert, workbooks[0])  # sets its profile up
    start_up = measure(*convert, workbooks[0]).seconds
    calls = [workbooks[n : n + _FILES_A_CALL] for n in range(0, len(workbooks), _FILES_A_CALL)]
    seconds = sum(measure(*convert, *call).seconds for call in calls) - start_up * (len(calls) - 1)
    if len(list((folder / "converted").iterdir())) != len(workbooks):
        sys.exit("LibreOffice did not convert every workbook.")
    return seconds


def three_hundred(folder: Path, count: int) -> None:
    """In turns, since a shared machine's speed drifts from minute to minute."""
    workbooks = write_workbooks(folder / "data", folder / "books", folder / "profile")
    (folder / "sitecustomize.py").write_text(_WITHOUT_SUBSET)
    hidden = {**os.environ, "PYTHONPATH": str(folder)}
    rounds = [
        (libreoffice(folder, workbooks), build(folder).seconds, build(folder, environment=hidden).seconds)
        for _ in range(count)
    ]
    theirs, ours, without = zip(*rounds, strict=True)
    compare("300: LibreOffice against gasnotice", theirs, ours)
    compare("300: without libharfbuzz-subset against with", without, ours)


def against_weasyprint(folder: Path) -> None:
    html = write_html(folder / "data", "estate-0001", folder / "html")
    command = (BIN / "weasyprint", "--pdf-tags", html, html.with_suffix(".pdf"))
    pairs = [(build(folder, "estate-0001").seconds, measure(*command).seconds) for _ in range(_ROUNDS)]
    compare("One: gasnotice against `weasyprint`", *zip(*pairs, strict=True))


def at_scale(small: Path, large: Path, rounds: int) -> None:
    few, many = build(small), build(large)
    ratio = many.seconds / few.seconds
    row("1,000 against 100", f"{many.seconds:.1f} s, {few.seconds:.1f} s", f"{ratio:.1f} times")
    row("Largest process", "1,000, 100", f"{many.megabytes} MB, {few.megabytes} MB")
    for state in ("", ", published"):
        check = gasnotice(large, "check")
        for what, (seconds, _) in (("Rerun of 1,000", build(large, cold=False)), ("`check` of 1,000", check)):
            row(what + state, f"{seconds:.1f} s", f"{seconds / many.seconds:.1%} of the cold run")
        if not state:
            with_history(large, rounds)
            shutil.rmtree(large / "data/published")
            gasnotice(large, "publish", "--month", NOTICE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("peers", "scale", "desk"))
    parser.add_argument("--rounds", type=int, default=3, help="of each comparison that takes minutes")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        path, small, middle, large = folders = [Path(temporary, str(size)) for size in (1, 100, 300, 1000)]
        for folder in folders:
            write_company(folder / "data", int(folder.name))
        if asked.only in (None, "peers"):
            three_hundred(middle, asked.rounds)
            against_weasyprint(path)
        if asked.only in (None, "scale"):
            at_scale(small, large, asked.rounds)
    if asked.only in (None, "desk"):
        at_the_desk()


main()
