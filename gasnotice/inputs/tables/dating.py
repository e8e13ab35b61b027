"""Which month each row of a market table is for, wherever its year is written."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from gasnotice.core.months import ERAS, Month, Period
from gasnotice.core.problems import Fault, msg
from gasnotice.inputs.spellings.dates import ambiguous_month, january_or_october, parse_period, plain_date
from gasnotice.inputs.spellings.marks import split_marks
from gasnotice.inputs.spellings.numbers import is_figure
from gasnotice.inputs.spellings.years import WrittenMonths, Year, months_alone, year_alone

_NEAR = 3  # months between two rows, within which one is taken to follow the other


@dataclass(frozen=True)
class Label:
    """What a row says of its month."""

    text: str
    year: str = ""  # its cell in a column of years
    merged: bool = False  # that cell is shared with other rows
    year_heading: str = ""


@dataclass(frozen=True)
class _Known:
    """The year that holds for the next row, if it gives none."""

    year: Year | None = None
    binding: bool = False  # stated for all the rows, so that they cannot run on into another
    last: Month | None = None
    direction: int = 0


@lru_cache(maxsize=4096)
def read_label(text: str) -> Period | WrittenMonths | None:
    """A whole period, or months that still need a year. Marks such as (速報) are passed over."""
    for written in dict.fromkeys((text, split_marks(text).text)):
        with suppress(Fault):
            return parse_period(written)
    months = months_alone(split_marks(text).text)
    return months if months and (not months.year or year_alone(months.year) or _short(months.year)) else None


def is_provisional(text: str) -> bool:
    """Whether a month is so marked. The r of r8.2 is its era."""
    try:
        parse_period(text)
    except Fault:
        return bool(split_marks(text).provisional)
    return False


def names_months(text: str) -> bool:
    return bool(text) and read_label(text) is not None


def holds_values(cells: Iterable[str]) -> bool:
    """Whether any is a figure or a month, as no heading is."""
    return any(is_figure(text) or names_months(text) for text in cells if text)


def date_rows(labels: Sequence[Label], title: Year | None) -> list[Period | Fault]:
    """The period of each label, or why it has none. `title` is the year that is written above them."""
    labels = [replace(label, text=_undotted(labels, n)) for n, label in enumerate(labels)]
    found = list(_follow(labels, _Known(title, binding=True)))
    first = next((n for n, label in enumerate(labels) if _has_year(label)), 0)
    if first and isinstance(period := found[first], Period):
        # Rows above the first that has a year lead up to it: 11月, 12月, 2026年1月.
        before = read_label(labels[first - 1].text)
        if isinstance(before, WrittenMonths) and abs(_step(period.first, before.first)) == 1:
            known = _Known(Year(period.first.year), last=period.first)
            found[:first] = reversed(list(_follow(labels[first - 1 :: -1], known)))
    return found


def _has_year(label: Label) -> bool:
    read = read_label(label.text)
    return bool(label.year or isinstance(read, Period) or (read and read.year))


def _follow(labels: Sequence[Label], known: _Known) -> Iterator[Period | Fault]:
    for label in labels:
        try:
            period, known = _date(label, known)
        except Fault as fault:
            if _has_year(label):
                known = _Known()
            yield fault
        else:
            yield period


def _date(label: Label, known: _Known) -> tuple[Period, _Known]:
    if not label.text:
        raise Fault(msg("The row has values but no month. Enter its month, or remove it."))
    if january_or_october(label.text):
        raise ambiguous_month(label.text)
    read = read_label(label.text) or parse_period(label.text)
    if isinstance(read, Period):
        return read, _Known(Year(read.first.year), last=read.first)
    if read.year or label.year:
        year = _year(read.year or label.year, "" if read.year else label.year_heading, known.year)
        if not (label.merged and known.binding and year == known.year):
            known = _Known(year, binding=label.merged and not read.year)
    if known.year is None:
        message = msg(
            '"{text}" has no year. Write it as 2026年2月, or give one year in the title.', text=label.text
        )
        raise Fault(message)
    month, direction = known.year.month(read.first), 0
    if known.last:
        step = _step(known.last, read.first)
        if abs(step) <= (1 if known.year.fiscal else _NEAR):
            month = known.last.shift(step)
        direction = (month > known.last) - (month < known.last)
    if known.year.moved_to(month) != known.year if known.binding else direction * known.direction < 0:
        message = msg(
            'The year of "{text}" is not clear from the rows around it. Write its year.', text=label.text
        )
        raise Fault(message)
    return read.starting(month), _Known(known.year.moved_to(month), known.binding, month, direction)


def _step(month: Month, number: int) -> int:
    """How far it is to the nearest month of this number."""
    return (number - month.number + 6) % 12 - 6


def _short(text: str) -> re.Match[str] | None:
    return re.fullmatch(r"'?([0-9]{1,2}) ?(?:年(度)?)?", plain_date(text))


def _year(text: str, heading: str, near: Year | None) -> Year:
    """8年 is clear only beside a year that is written in full."""
    fiscal = "年度" in heading or heading.lower() == "fy"
    short = _short(text)
    era = next((era.name for era in ERAS if era.name in heading), "")
    if year := year_alone(era + text if short else split_marks(text).text) or year_alone(text):
        return Year(year.number, year.fiscal or fiscal)
    if not short:
        raise Fault(msg('"{text}" is not a year. Write it as 2026年 or 令和8年.', text=text))
    for start in (2000, *(era.start.year - 1 for era in ERAS)):
        if near and abs(start + int(short[1]) - near.number) <= 1:
            return Year(start + int(short[1]), fiscal or bool(short[2]))
    message = msg(
        '"{text}" could be a Western year or the year of an era. Write it as 2024年 or 平成24年.', text=text
    )
    raise Fault(message)


def _undotted(labels: Sequence[Label], index: int) -> str:
    """2026.1 as January or October, if the other rows show which it is."""
    text = labels[index].text
    if not january_or_october(split_marks(text).text):
        return text
    text = split_marks(text).text
    january, october = Month(int(text[:4]), 1), Month(int(text[:4]), 10)
    endings = {split_marks(label.text).text[4:] for label in labels}
    if ".10" in endings:  # so no zero was dropped
        return str(january)
    if any(ending.startswith(".0") for ending in endings):  # so January is written .01
        return str(october)
    beside = [labels[n].text for n in (index - 1, index + 1) if 0 <= n < len(labels)]
    periods = [read_label(other) for other in beside if not january_or_october(split_marks(other).text)]
    months = [period.first for period in periods if isinstance(period, Period)]
    fits = [month for month in (january, october) if any(abs(month.since(other)) == 1 for other in months)]
    return str(fits[0]) if len(fits) == 1 else text
