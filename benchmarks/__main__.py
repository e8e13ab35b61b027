"""Prints the table in docs/speed.md. It takes about ten minutes on two cores."""

import os
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.generated import NOTICE, write_company
from benchmarks.measuring import Measured, measure
from benchmarks.peers import write_html, write_workbooks

_BIN = Path(sys.executable).parent
_REPEATS = 5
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


def row(what: str, figures: str, result: str) -> None:
    print(f"| {what} | {figures} | {result} |", flush=True)


def build(
    folder: Path, *areas: str, cold: bool = True, environment: dict[str, str] | None = None
) -> Measured:
    if cold:
        shutil.rmtree(folder / "output", ignore_errors=True)
    places = ("--data", folder / "data", "--output", folder / "output")
    return measure(
        _BIN / "gasnotice", "build", *areas, "--month", NOTICE, "--jobs", 2, *places, environment=environment
    )


def against_libreoffice(folder: Path, ours: float) -> None:
    books = write_workbooks(folder / "data", folder / "books", folder / "profile")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder / "converted")
    measure(*convert, books[0])  # sets its profile up
    start_up = measure(*convert, books[0]).seconds
    calls = [books[n : n + _FILES_A_CALL] for n in range(0, len(books), _FILES_A_CALL)]
    theirs = sum(measure(*convert, *call).seconds for call in calls) - start_up * (len(calls) - 1)
    if len(list((folder / "converted").iterdir())) != len(books):
        sys.exit("LibreOffice did not convert every workbook.")
    row("300 against LibreOffice", f"{ours:.1f} s, {theirs:.1f} s", f"{theirs / ours:.2f} times as fast")


def without_subset(folder: Path, usual: float) -> None:
    (folder / "sitecustomize.py").write_text(_WITHOUT_SUBSET)
    seconds = build(folder, environment={**os.environ, "PYTHONPATH": str(folder)}).seconds
    row(
        "300 without libharfbuzz-subset",
        f"{seconds:.1f} s, {usual:.1f} s",
        f"{seconds / usual:.2f} times as long",
    )


def against_weasyprint(folder: Path) -> None:
    html = write_html(folder / "data", "estate-0001", folder / "html")
    command = (_BIN / "weasyprint", "--pdf-tags", html, html.with_suffix(".pdf"))
    pairs = [(build(folder, "estate-0001").seconds, measure(*command).seconds) for _ in range(_REPEATS)]
    ours, theirs = map(median, zip(*pairs, strict=True))
    row("One against `weasyprint`", f"{ours:.2f} s, {theirs:.2f} s", f"{ours / theirs:.2f} times as long")


def at_scale(small: Path, large: Path) -> None:
    few, many = build(small), build(large)
    ratio = many.seconds / few.seconds
    row("1,000 against 100", f"{many.seconds:.1f} s, {few.seconds:.1f} s", f"{ratio:.1f} times as long")
    row("Largest process", "1,000, 100", f"{many.megabytes} MB, {few.megabytes} MB")
    for state in ("", ", published"):
        check = measure(_BIN / "gasnotice", "check", "--data", large / "data")
        for what, (seconds, _) in (("Rerun of 1,000", build(large, cold=False)), ("`check` of 1,000", check)):
            row(what + state, f"{seconds:.1f} s", f"{seconds / many.seconds:.1%} of the cold run")
        measure(_BIN / "gasnotice", "publish", "--month", NOTICE, "--data", large / "data")


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        one, small, middle, large = folders = [Path(temporary, str(size)) for size in (1, 100, 300, 1000)]
        for folder in folders:
            write_company(folder / "data", int(folder.name))
        ours = build(middle).seconds
        against_libreoffice(middle, ours)
        without_subset(middle, ours)
        against_weasyprint(one)
        at_scale(small, large)


main()
