"""`export`: the price files, and a check sheet for each area."""

from collections.abc import Sequence

from gasnotice.batch.manifest import digest
from gasnotice.batch.runner import Job
from gasnotice.core.months import Month
from gasnotice.core.problems import located, merged
from gasnotice.documents.exports.check_sheet import check_sheet
from gasnotice.documents.exports.price_files import PriceCsv, PriceWorkbook, Row, encode, price_rows
from gasnotice.office.printing import file_name, job_for
from gasnotice.office.selection import Selection

_LONGEST_LIST = 60


def export_jobs(selection: Selection, ids: Sequence[str], month: Month, encoding: str) -> list[Job]:
    rows: list[Row] = []
    sheets = []
    for notice in selection.notices(ids, month, single=True):
        area = notice.area
        with selection.about(area.id), located(area.where):
            own = price_rows(area, notice.pages[0].calculation)
            encode(own, encoding)
            rows += own
            doubts = merged(selection.doubts.about(area, notice.calculations))
            sheet = check_sheet(notice, doubts, selection.data.path)
            sheets.append(job_for(notice, sheet, f"exports/check-sheets/{file_name(notice)}"))
    if not rows:
        return []
    stem = f"exports/prices-{month}{_tag(ids)}"
    return [
        Job((f"{stem}.csv",), PriceCsv(tuple(rows), encoding)),
        Job((f"{stem}.xlsx",), PriceWorkbook(tuple(rows))),
        *sheets,
    ]


def _tag(ids: Sequence[str]) -> str:
    """Named areas get a file of their own, so that it does not replace the whole company's."""
    names = "".join(f"_{area}" for area in sorted(set(ids)) if area.replace("-", "").isalnum())
    return names if len(names) <= _LONGEST_LIST else f"_{digest(names.encode())[:8]}"
