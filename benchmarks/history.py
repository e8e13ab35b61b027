"""What three years of published months cost."""

import os
import shutil
from dataclasses import replace
from pathlib import Path

from benchmarks.generated import FIRST, NOTICE
from benchmarks.measuring import Measured, compare, gasnotice, row
from gasnotice.core.months import Period
from gasnotice.ledger.kept_files import KeptKind
from gasnotice.ledger.record_writer import record_text
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import Issue, Record
from gasnotice.ledger.snapshots import snapshot
from gasnotice.office.workspace import open_workspace


def write_history(folder: Path, months: Period) -> None:
    """Records as `publish` writes them. Drawing them all would take hours, so each estate's built PDF is
    kept for every one of its months."""
    workspace = open_workspace(folder / "data")
    shutil.rmtree(workspace.ledger.folder, ignore_errors=True)
    for area in map(workspace.data.area, workspace.data.entries):
        record, kept_folder = Record(area.id), workspace.ledger.kept_folder(area.id)
        built = folder / f"output/notices/{area.id}/{area.id}-{NOTICE}.pdf"
        content = built.read_bytes()
        kept_folder.folder.mkdir(parents=True)
        names = []
        for month in months.months():
            notice = workspace.planner.notice(area, month, workspace.planner.layout(area))
            new = (
                calculation for calculation in notice.calculations if calculation.month not in record.months
            )
            figures = {calculation.month: RecordedMonth.of(snapshot(calculation)) for calculation in new}
            record = record.with_issue(month, replace(Issue.of(notice), kept=True), figures)
            os.link(built, path := kept_folder.path_for(month, 1, KeptKind.PDF, content))
            names.append(path.name)
        record = record.sealed(Record(area.id), None, names)
        workspace.ledger.path(area.id).write_text(record_text(record), "utf-8")


def with_history(folder: Path, rounds: int) -> None:
    """`folder` has its newest notices and list built. The sides take turns, from fresh copies of records."""
    last, published = NOTICE.shift(-1), folder / "data/published"
    sides = {"long": Period(FIRST, last), "short": Period(last, last)}
    for name, months in sides.items():
        write_history(folder, months)
        published.rename(folder / name)
    checks: dict[str, list[Measured]] = {name: [] for name in sides}
    publishes: dict[str, list[Measured]] = {name: [] for name in sides}
    for _ in range(rounds):
        for name in reversed(sides):
            shutil.rmtree(published, ignore_errors=True)
            shutil.copytree(folder / name, published, copy_function=os.link)
            checks[name].append(gasnotice(folder, "check"))
            publishes[name].append(gasnotice(folder, "publish", "--month", NOTICE))
    compare("`check`: 36 months against one", checks["long"], checks["short"])
    compare("`publish`: 36 months against one", publishes["long"], publishes["short"])
    kept = set(published.rglob("*.pdf"))
    site = gasnotice(folder, "site", output="empty")
    drawn = len(set(published.rglob("*.pdf")) - kept)
    copied = len(list((folder / "empty/site").glob("*/*.pdf")))
    row("`site` into an empty folder", f"{site.seconds:.0f} s", f"{copied:,} PDFs copied, {drawn} drawn")
