"""The public Python API. docs/reference.md describes it."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import Any

from gasnotice.core.problems import DataError, located, merged
from gasnotice.core.results import result
from gasnotice.documents.engine.press import Press
from gasnotice.documents.papers.notice import NoticePdf
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.planner import Planner
from gasnotice.inputs.spellings.figures import parse_amount
from gasnotice.inputs.spellings.months import parse_month
from gasnotice.ledger.ledger import Published, with_corrections
from gasnotice.translation import describe


class GasNoticeError(Exception):
    """A problem in the data or the arguments. Its text names each place, cause and mend."""


@contextmanager
def _public_errors() -> Iterator[None]:
    try:
        with located(None):
            yield
    except DataError as failure:
        lines = (line for problem in merged(failure.problems) for line in describe(problem, "en"))
        raise GasNoticeError("\n".join(lines)) from None


class Data:
    """A data folder, as `load` returns it."""

    def __init__(self, path: Path) -> None:
        self._planner = Planner(read_folder(path))
        self._published = Published(self._planner)
        self._press = Press(path)

    @property
    def areas(self) -> list[str]:
        """The ids of its areas."""
        return list(self._planner.data.entries)


def load(path: str | PathLike[str] = "data") -> Data:
    """Read a data folder. A problem in one area is raised only when that area is used."""
    with _public_errors():
        return Data(Path(path))


def calculate(
    data: Data, area: str, month: str, *, usage: str | int | Decimal | None = None
) -> dict[str, Any]:
    """What `gasnotice calc --json` prints."""
    with _public_errors():
        calculation = data._planner.calculation(data._planner.data.area(area), parse_month(str(month)))
        text = f"{usage:f}" if isinstance(usage, Decimal) else str(usage)
        return result(area, calculation, None if usage is None else parse_amount(text))


def render(data: Data, area: str, month: str, *, layout: str | None = None) -> bytes:
    """The PDF that `gasnotice build` writes."""
    with _public_errors():
        planner = data._planner
        found = planner.data.area(area)
        record = data._published.verified(found)
        notice = planner.notice(found, parse_month(str(month)), planner.layout(found, layout))
        return NoticePdf(with_corrections(notice, record)).make(data._press)
