"""Months, runs of months, and the Japanese eras."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple, Self


class Month(NamedTuple):
    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> Self:
        return cls(day.year, day.month)

    def shift(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def since(self, other: "Month") -> int:
        return (self.year - other.year) * 12 + self.number - other.number

    @property
    def first_day(self) -> date:
        return date(self.year, self.number, 1)

    def __str__(self) -> str:
        return f"{self.year:04}-{self.number:02}"


class Period(NamedTuple):
    """The months from `first` through `last`. A single month is a period of one."""

    first: Month
    last: Month

    @property
    def length(self) -> int:
        return self.last.since(self.first) + 1

    def months(self) -> Iterator[Month]:
        return (self.first.shift(offset) for offset in range(self.length))

    def covers(self, month: Month) -> bool:
        return self.first <= month <= self.last

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}..{self.last}"


class Window(NamedTuple):
    """Months counted from another: -5..-3 is from five months before it to three before."""

    first: int
    last: int

    def at(self, month: Month) -> Period:
        return Period(month.shift(self.first), month.shift(self.last))

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}..{self.last}"


class Era(NamedTuple):
    name: str
    letter: str
    start: date


ERAS = (
    Era("令和", "R", date(2019, 5, 1)),
    Era("平成", "H", date(1989, 1, 8)),
    Era("昭和", "S", date(1926, 12, 25)),
)
