"""The cells that a month's prices are made from, as someone who checks them needs them."""

from dataclasses import dataclass
from pathlib import Path

from gasnotice.core.calculation import Calculation
from gasnotice.core.market import Quote
from gasnotice.core.months import Period
from gasnotice.core.problems import Location
from gasnotice.documents.wording.formats import number


@dataclass(frozen=True)
class TypedCell:
    series: str
    name: str
    unit: str
    quote: Quote

    @property
    def key(self) -> tuple[str, Period]:
        return self.series, self.quote.period

    @property
    def value(self) -> str:
        return f"{number(self.quote.figure)} {self.unit}".strip() + (
            "（速報）" if self.quote.provisional else ""
        )


def cells(calculation: Calculation) -> list[TypedCell]:
    found = [
        TypedCell(reading.input.series, reading.input.name, reading.input.unit, quote)
        for reading in calculation.readings
        for quote in reading.quotes
    ]
    if calculation.terms.subsidy and calculation.subsidy_quote and not calculation.subsidy_name:
        found.append(
            TypedCell(calculation.terms.subsidy, "値引き（税込）", "円/㎥", calculation.subsidy_quote)
        )
    return found


def place(where: Location | None, data: Path) -> str:
    """A location as a path within the data folder, so that the sheet is the same wherever that folder is."""
    if where is None:
        return ""
    file = Path(where.file)
    name = (file.relative_to(data) if file.is_relative_to(data) else file).as_posix()
    return str(where._replace(file=name))
