"""Prints the tables in docs/speed.md. All of it takes about an hour on two cores."""

import argparse
import os
import shutil
import tempfile
from pathlib import Path

from benchmarks.desk import at_the_desk
from benchmarks.generated import NOTICE, write_company
from benchmarks.history import with_history
from benchmarks.measuring import BIN, Measured, compare, gasnotice, measure, row
from benchmarks.month import whole_month
from benchmarks.peers import libreoffice, write_html, write_workbooks

_PARTS = ("month", "lists", "peers", "scale", "desk")
_ROUNDS = 5  # of a comparison that takes seconds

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


def company(parent: Path, estates: int, *, covers: bool = False) -> Path:
    folder = Path(tempfile.mkdtemp(dir=parent))
    write_company(folder / "data", estates, covers=covers, sample=False)
    return folder


def price_list(folder: Path, estates: int) -> None:
    run = gasnotice(folder, "pricelist", "--month", NOTICE)
    row(f"A price list of {estates:,}", f"{run.cpu_seconds:.0f} s of CPU", f"{run.megabytes} MB")


def notices_alone(folder: Path, count: int) -> None:
    """In turns, since a shared machine's speed drifts from minute to minute."""
    workbooks = write_workbooks(folder, whole_month=False)
    (folder / "sitecustomize.py").write_text(_WITHOUT_SUBSET)
    hidden = {**os.environ, "PYTHONPATH": str(folder)}
    rounds = [
        (libreoffice(folder, workbooks), build(folder), build(folder, environment=hidden))
        for _ in range(count)
    ]
    theirs, ours, without = zip(*rounds, strict=True)
    compare(f"{len(workbooks)} notices: LibreOffice, gasnotice", theirs, ours)
    compare(f"{len(workbooks)} notices: without libharfbuzz-subset, with it", without, ours)


def against_weasyprint(folder: Path) -> None:
    html = write_html(folder / "data", "estate-0001", folder / "html")
    command = (BIN / "weasyprint", "--pdf-tags", html, html.with_suffix(".pdf"))
    pairs = [(build(folder, "estate-0001"), measure(*command)) for _ in range(_ROUNDS)]
    compare("One notice: gasnotice, the `weasyprint` command", *zip(*pairs, strict=True))


def at_scale(parent: Path, estates: int, rounds: int) -> None:
    large = company(parent, estates)
    few, many = build(company(parent, max(1, estates // 10))), build(large)
    compare(f"{estates:,} notices, a tenth as many", [many], [few])
    row("Largest process in those two runs", f"{many.megabytes} MB, {few.megabytes} MB", "")
    against_the_cold_run(large, many, "")
    price_list(large, estates)  # or each `publish` would draw it
    with_history(large, rounds)
    shutil.rmtree(large / "data/published")
    gasnotice(large, "publish", "--month", NOTICE)
    against_the_cold_run(large, many, ", published")


def against_the_cold_run(folder: Path, cold: Measured, state: str) -> None:
    for what, run in (("`check`", gasnotice(folder, "check")), ("Rerun", build(folder, cold=False))):
        time, cpu = run.seconds / cold.seconds, run.cpu_seconds / cold.cpu_seconds
        row(what + state, f"{run.seconds:.1f} s", f"{time:.1%} of the cold run, {cpu:.1%} of its CPU time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=_PARTS, nargs="+", default=_PARTS)
    parser.add_argument("--rounds", type=int, default=3, help="of each comparison that takes minutes")
    parser.add_argument("--estates", type=int, help="in place of the 300 or 1,000 that each part has")
    parser.add_argument(
        "--against", type=Path, metavar="CHECKOUT", help="an earlier release, in which scripts/setup has run"
    )
    parser.add_argument("--without-libreoffice", action="store_true", help="in the whole month")
    asked = parser.parse_args()
    if asked.against and not (asked.against / ".venv/bin/gasnotice").exists():
        parser.error(f"run scripts/setup in {asked.against} first")
    middle, large = asked.estates or 300, asked.estates or 1000
    with tempfile.TemporaryDirectory() as temporary:
        parent = Path(temporary)
        if "month" in asked.only:
            folder = company(parent, middle, covers=True)
            whole_month(folder, asked.rounds, asked.against, with_libreoffice=not asked.without_libreoffice)
        if "lists" in asked.only:
            for estates in sorted({middle, large}):
                price_list(company(parent, estates, covers=True), estates)
        if "peers" in asked.only:
            notices_alone(company(parent, middle), asked.rounds)
            against_weasyprint(company(parent, 1))
        if "scale" in asked.only:
            at_scale(parent, large, asked.rounds)
    if "desk" in asked.only:
        at_the_desk()


main()
