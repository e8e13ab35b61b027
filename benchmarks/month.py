"""A real month: `prepare`, `publish` and `site`, beside an earlier release and LibreOffice."""

import shutil
from pathlib import Path
from statistics import median

from benchmarks.generated import NOTICE
from benchmarks.measuring import BIN, Measured, compare, gasnotice, row, total
from benchmarks.peers import libreoffice, write_workbooks

_STEPS = (("prepare", "--month", NOTICE), ("publish", "--month", NOTICE), ("site",))


def _run_month(folder: Path, programs: Path) -> list[Measured]:
    for made in ("output", "data/published"):
        shutil.rmtree(folder / made, ignore_errors=True)
    return [gasnotice(folder, *step, programs=programs) for step in _STEPS]


def whole_month(folder: Path, rounds: int, release: Path | None, *, with_libreoffice: bool) -> None:
    """Each side takes its turn, since a shared machine's speed drifts from minute to minute."""
    workbooks = write_workbooks(folder, whole_month=True) if with_libreoffice else []
    steps, released, converted = [], [], []
    for _ in range(rounds):
        if release:
            released.append(total(_run_month(folder, release / ".venv/bin")))
        steps.append(_run_month(folder, BIN))
        if workbooks:
            converted.append(libreoffice(folder, workbooks))
    ours = [total(month) for month in steps]
    each = ", ".join(f"{median(run.seconds for run in step):.1f} s" for step in zip(*steps, strict=True))
    row("`prepare`, `publish`, `site`", each, f"{median(run.seconds for run in ours):.1f} s")
    row("Largest process", f"{max(run.megabytes for run in ours)} MB", "")
    if released:
        compare("The earlier release, this one", released, ours)
        row("Its largest process", f"{max(run.megabytes for run in released)} MB", "")
    if converted:
        compare(f"LibreOffice making the same {len(workbooks)} PDFs, gasnotice", converted, ours)
