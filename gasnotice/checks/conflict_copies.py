"""Copies that a sync program leaves beside a table when two people edit it at once.

Nothing reads such a copy, so an edit that is only there would be missed. A supplier file's copy is read,
and inputs/folder.py stops its areas.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.core.market import Series
from gasnotice.core.problems import DataError, Location, Message, Problem, msg
from gasnotice.inputs.files import read_bytes, visible_files
from gasnotice.inputs.folder import DataFolder
from gasnotice.inputs.tables.table_files import TABLE_SUFFIXES
from gasnotice.ledger.kept_files import short_digest

# OneDrive adds the computer's name; Dropbox, Nextcloud and Syncthing say so; others count.
_SYNC_MARK = re.compile(r"(?i:conflict|copy)|競合|コピー|[(（]\d+[)）]| \d$|^-[A-Z][A-Z0-9-]{2,}$|PC")


@dataclass(frozen=True)
class ConflictCopy:
    copy: Path
    original: Path
    differences: tuple[Message, ...] = ()  # of a market table, cell by cell


def table_copies(data: DataFolder) -> list[ConflictCopy]:
    return [*_of_market(data), *_of_estate_tables(data)]


def copy_doubts(data: DataFolder) -> list[Problem]:
    """A doubt for each copy of a table that differs. Any supplier's file may acknowledge one."""
    doubts = []
    for found in table_copies(data):
        message = msg(
            "This looks like a copy of {original}, as a sync conflict leaves, and it differs. Only "
            "{original} is read. Put the right contents there, and delete this copy.",
            original=found.original.name,
        )
        with suppress(DataError):
            key = ("copy", found.copy.name, short_digest(read_bytes(found.copy))[:8])
            problem = doubt(Location(str(found.copy)), message, *key)
            doubts.append(replace(problem, details=(*found.differences[:5], *problem.details)))
    return [
        problem for problem in doubts if not any(problem.doubt in area.acknowledged for area in data.areas)
    ]


def _of_market(data: DataFolder) -> Iterator[ConflictCopy]:
    paths = [path for path in visible_files(data.path / "market") if path.suffix.lower() in TABLE_SUFFIXES]
    pairs = [(copy, original) for copy in paths for original in paths if _is_named_after(copy, original)]
    if not pairs:
        return
    tables: dict[Path, dict[str, Series]] = {}
    for series in data.market.all_series():
        tables.setdefault(Path(series.where.file), {})[series.column] = series
    used = _tables_in_use(data)
    for copy, original in pairs:
        if original in used and copy not in used:
            columns = tables[original]
            shared = [
                (series, columns[name]) for name, series in tables.get(copy, {}).items() if name in columns
            ]
            if differences := tuple(line for pair in shared for line in _differences(*pair)):
                yield ConflictCopy(copy, original, differences)


def _tables_in_use(data: DataFolder) -> set[Path]:
    revisions = [terms for area in data.areas for terms in area.terms]
    names = {
        *(source.series for terms in revisions for source in terms.inputs),
        *(terms.subsidy for terms in revisions),
        *(area.supplier.issue_dates for area in data.areas),
    }
    return {Path(data.market.series(name).where.file) for name in names if name}


def _differences(copy: Series, original: Series) -> Iterator[Message]:
    """Rows from before the original begins are an archive, not a difference."""
    start = original.filled[0].period if original.filled else None
    for cell in copy.filled:
        own = original.entries.get(cell.period)
        is_same = own and (own.text == cell.text or (cell.figure is not None and own.figure == cell.figure))
        if not is_same and (start is None or cell.period >= start):
            yield msg(
                "{series} for {period}: {copy} in the copy, {original} in the original",
                series=copy.column,
                period=cell.period,
                copy=cell.text,
                original=own.text if own and own.text else msg("nothing"),
            )


def _of_estate_tables(data: DataFolder) -> Iterator[ConflictCopy]:
    files = {Path(file) for file in {entry.where.file for entry in data.entries.values()}}
    for table in sorted(path for path in files if path.suffix.lower() in TABLE_SUFFIXES):
        for path in visible_files(table.parent):
            looks_synced = _is_named_after(path, table) and _SYNC_MARK.search(
                path.stem.replace(table.stem, "", 1)
            )
            with suppress(DataError):
                if looks_synced and path not in files and read_bytes(path) != read_bytes(table):
                    yield ConflictCopy(path, table)


def _is_named_after(copy: Path, original: Path) -> bool:
    return copy != original and copy.suffix == original.suffix and original.stem in copy.stem
