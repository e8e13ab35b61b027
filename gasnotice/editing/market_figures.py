"""Entering figures in the market tables."""

from collections.abc import Mapping
from pathlib import Path

from gasnotice.core.months import Period
from gasnotice.core.problems import located
from gasnotice.editing.csv_cells import Cells, edit_csv
from gasnotice.inputs.files import read_bytes, unsaved
from gasnotice.inputs.spellings.figures import parse_figure
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.inputs.tables.table_files import read_table


def set_figures(market: Path, figures: Mapping[tuple[str, Period], str]) -> dict[Path, bytes]:
    """The new bytes of each table in the folder `market` that changes. Raises DataError if it cannot."""
    files: dict[Path, bytes] = {}
    for (name, period), text in figures.items():
        with unsaved(files), located(None):
            series = MarketFolder(market).series(name)
            path = Path(series.where.file)
            column = ord(series.where.column or "B") - 65
            cells: Cells = {column: str(parse_figure(text))}
            sheet, entry = read_table(path), series.entries.get(period)
            changed = {entry.where.line or 0: cells} if entry else {}
            added: dict[int, list[Cells]] = (
                {} if entry else {sheet.rows[-1].line: [{0: str(period), **cells}]}
            )
            files[path] = edit_csv(read_bytes(path), sheet.file, sheet.delimiter or ",", changed, added)
    return files
