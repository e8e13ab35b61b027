"""A year and a month that are written apart: 令和7年度 in one cell, and 2月 in another."""

import re
from typing import NamedTuple

from gasnotice.core.months import Month, Period
from gasnotice.inputs.spellings.dates import YEAR, month_named, parse_year, plain_date

_APRIL = 4
_ALONE = re.compile(rf"(?P<fy>fy ?)?(?P<text>{YEAR}) ?(?:年(?P<fiscal>度)?)?(?: ?\([^()]*年?\))?")
_IN_TITLE = re.compile(
    rf"(?<![0-9a-z])(?:(?P<fy>fy ?)|(?=\S* ?年)){YEAR} ?(?:年度?)?(?(fy)|(?<=[年度]))(?! ?[0-9度])"
)
_PART = re.compile(
    r"(?P<year>.*?(?:年度?|fy ?[0-9]{4}))? ?(?P<first>0?[1-9]|1[0-2]) ?月?"
    r"(?: ?(?:[~-]|から) ?(?P<last>0?[1-9]|1[0-2]) ?月)?(?:ご?検針)?(?:分|度|平均)?"
)


class Year(NamedTuple):
    number: int
    fiscal: bool = False  # 年度, which runs from April to March

    def month(self, number: int) -> Month:
        return Month(self.number + (self.fiscal and number < _APRIL), number)

    def moved_to(self, month: Month) -> "Year":
        """The year of the same kind that holds this month."""
        return Year(month.year - (self.fiscal and month.number < _APRIL), self.fiscal)


class WrittenMonths(NamedTuple):
    """A month or a run of months, and whatever is written before it for a year."""

    first: int
    length: int
    year: str

    def starting(self, month: Month) -> Period:
        return Period(month, month.shift(self.length - 1))


def year_alone(text: str) -> Year | None:
    found = _ALONE.fullmatch(plain_date(text))
    number = parse_year(found["text"]) if found else None
    return Year(number, bool(found["fy"] or found["fiscal"])) if found and number else None


def years_in(title: str) -> set[Year]:
    """The years that a title names. That of a date, as in 2026年2月5日更新, is not one."""
    return {year for found in _IN_TITLE.finditer(plain_date(title)) if (year := year_alone(found[0]))}


def months_alone(text: str) -> WrittenMonths | None:
    """2月, 2, 9月～11月 or Feb; and 2025年度2月 or 8年2月, whose year needs more thought."""
    plain = plain_date(text)
    found = _PART.fullmatch(str(month_named(plain) or plain))
    if not found:
        return None
    first = int(found["first"])
    return WrittenMonths(first, (int(found["last"] or first) - first) % 12 + 1, found["year"] or "")
