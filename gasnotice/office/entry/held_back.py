"""The areas in supply that a month's notices leave out. Whatever approves the month names them."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from gasnotice.core.months import Month
from gasnotice.core.problems import DataError
from gasnotice.ledger.records import Record
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class HeldBack:
    id: str  # empty for a file whose areas cannot even be named
    name: str
    has_error: bool  # or else it was not asked for, as when it has another month to issue first
    last: Month | None = None  # its newest notice

    @property
    def why(self) -> str:
        """The reason in Japanese, for the desk and the review sheet."""
        if not self.id:
            return "このファイルに読めないところがあり、その地区は入っていません"
        if self.has_error:
            return "エラーがあります"
        if self.last:
            return f"最後に発行したのは{self.last.year}年{self.last.number}月検針分です"
        return "まだ一度も発行していません"


def held_back(
    workspace: Workspace, month: Month, included: Collection[str], stopped: Collection[str]
) -> list[HeldBack]:
    """All but the `included` that have not issued the month. Terms that cannot be read may cover it."""
    data, found = workspace.data, []
    for area_id in dict.fromkeys((*data.entries, *(key for key in sorted(stopped) if key))):
        entry = data.entries.get(area_id)
        area = entry.area if entry else None
        if area_id in included or (area and not area.terms_for(month)):
            continue
        record, is_readable = Record(area_id), False
        with suppress(DataError):
            record = workspace.ledger.record(area) if area else workspace.ledger.stored(area_id)
            is_readable = bool(entry and area and not entry.problems)
        if month not in record.issues:
            name = area.name if area else (entry and entry.name) or area_id
            has_error = area_id in stopped or not is_readable
            found.append(HeldBack(area_id, name, has_error, max(record.issues, default=None)))
    accounted_for = {problem for entry in data.entries.values() for problem in entry.problems}
    files = (
        Path(problem.where.file).name
        for problem in data.loose
        if problem.where and problem not in accounted_for
    )
    return [*found, *(HeldBack("", name, has_error=True) for name in dict.fromkeys(files))]
