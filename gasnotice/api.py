"""The public Python API. docs/reference.md describes it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import Any

from gasnotice.core.problems import DataError, located, merged
from gasnotice.core.results import result
from gasnotice.documents.engine.press import Press
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_amount
from gasnotice.office.calc import calc
from gasnotice.office.drafts.notices_and_handouts import checked_notice
from gasnotice.office.workspace import open_workspace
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
        self._workspace = open_workspace(path)
        self._press = Press(path)

    @property
    def areas(self) -> list[str]:
        """The ids of its areas."""
        return list(self._workspace.data.entries)


def load(path: str | PathLike[str] = "data") -> Data:
    """Read a data folder. A problem in one area is raised only when that area is used."""
    with _public_errors():
        return Data(Path(path))


def calculate(
    data: Data,
    area: str,
    month: str,
    *,
    usage: str | int | Decimal | None = None,
    discounts: Iterable[str] = (),
    previous_usage: str | int | Decimal | None = None,
    assume: Mapping[str, str | int | Decimal] | None = None,
) -> dict[str, Any]:
    """What `gasnotice calc --json` prints."""
    with _public_errors():
        assumed = {name: _text(value) for name, value in (assume or {}).items()}
        found = calc(data._workspace, area, parse_month(str(month)), assumed)
        return result(
            area,
            found.calculation,
            None if usage is None else parse_amount(_text(usage)),
            previous=found.previous,
            discounts=[discounts] if isinstance(discounts, str) else list(discounts),
            previous_usage=None if previous_usage is None else parse_amount(_text(previous_usage)),
            assumed=found.assumed,
        )


def render(data: Data, area: str, month: str, *, layout: str | None = None) -> bytes:
    """The PDF that `gasnotice build` writes. It refuses whatever `build` refuses."""
    with _public_errors():
        return checked_notice(data._workspace, area, parse_month(str(month)), layout).make(data._press)


def _text(number: str | int | Decimal) -> str:
    return f"{number:f}" if isinstance(number, Decimal) else str(number)
