"""Months, periods and dates, as people and Excel write them."""

import re
from datetime import date, timedelta

from gasnotice.core.months import ERAS, Month, Period
from gasnotice.core.problems import Fault, msg
from gasnotice.inputs.spellings.text import fold

_YEARS = range(1950, 2200)
_EXCEL_EPOCH = date(1899, 12, 30)
_SERIALS = range(25_569, 73_051)  # 1970 to 2099
_ERA_YEARS = {key: era.start.year - 1 for era in ERAS for key in (era.name, era.name[0], era.letter.lower())}
_ENGLISH = "january february march april may june july august september october november december"
_NAMES = {name[:n]: number for number, name in enumerate(_ENGLISH.split(), 1) for n in (3, 4, 9)}
_KANJI = str.maketrans("〇一二三四五六七八九", "0123456789")

YEAR = rf"(?:(?P<era>{'|'.join(_ERA_YEARS)})\.? ?(?P<count>[0-9]{{1,2}}|元)|(?:西暦)?(?P<year>[0-9]{{4}}))"
_NUMBER = r"(?P<number>[0-9]{1,2})"
_NAME = rf"(?P<name>{'|'.join(_NAMES)})\.?"
_DAY = r"(?P<day>[0-9]{1,2})"
_SHORT_YEAR = r"(?P<year>[0-9]{4}|[0-9]{2})"
_PATTERNS = [
    re.compile(pattern)
    for pattern in (
        rf"{YEAR} ?年 ?{_NUMBER} ?(?:月 ?(?:{_DAY} ?日)?)?",
        rf"{YEAR} ?(?P<mark>[-/.]) ?{_NUMBER}(?:月|(?P=mark) ?{_DAY})?",
        r"(?P<year>[0-9]{4})(?P<number>[0-9]{2})(?P<day>[0-9]{2})?",
        rf"{_NUMBER}[-/.](?P<year>[0-9]{{4}})",
        rf"(?:{_DAY}[- ])?{_NAME}[- /]?{_SHORT_YEAR}",  # Excel rewrites 2026-02 as Feb-26
        rf"{_NAME} {_DAY},? (?P<year>[0-9]{{4}})",
        rf"(?P<year>[0-9]{{4}})[- /]{_NAME}",
    )
]
_TAIL = re.compile(
    r"(?:[ t][0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?: ?[ap]m|z|[+-][0-9:]{4,5})?"
    r"| ?\([月火水木金土日]\)| ?(?:ご?検針)?(?:分|度)| ?検針| ?平均| ?まで)$"
)
_JOIN = re.compile(r" ?(?:\.\.+|~|-|ー|から|→| to ) ?")


def parse_period(text: str) -> Period:
    """A month, or a run of months."""
    plain = plain_date(text)
    if single := _month_and_day(plain):
        return Period(single[0], single[0])
    for join in _JOIN.finditer(plain):
        first = _month_and_day(plain[: join.start()])
        last = _end_of_run(plain[join.end() :], first[0]) if first else None
        if first and last:
            if last < first[0]:
                raise Fault(msg('The period "{text}" ends before it starts. Correct its years.', text=text))
            return Period(first[0], last)
    raise Fault(
        msg(
            '"{text}" is not clearly a month or a period. Write it as 2026-02 or 2025-09..2025-11.',
            text=text,
        )
    )


def parse_month(text: str) -> Month:
    if found := _month_and_day(plain_date(text)):
        return found[0]
    raise Fault(msg('"{text}" is not clearly one month. Write it as 2026-02 or 令和8年2月.', text=text))


def parse_date(text: str) -> date:
    month, day = _month_and_day(plain_date(text)) or (None, None)
    if month is None or day is None:
        raise Fault(msg('"{text}" is not clearly a date. Write it as 2026-06-26.', text=text))
    return date(month.year, month.number, day)


def january_or_october(text: str) -> bool:
    """Excel takes 2026.10 for a number and stores 2026.1, so in a sheet that could be either month."""
    return re.fullmatch(r"[0-9]{4}\.1", fold(text)) is not None


def ambiguous_month(text: str) -> Fault:
    return Fault(
        msg(
            '"{text}" could be January or October, as Excel drops a final 0. '
            "Write it as 2026年1月 or 2026年10月.",
            text=text,
        )
    )


def parse_year(text: str) -> int | None:
    """2026, 令和8 or r8."""
    match = re.fullmatch(YEAR, text)
    return year if match and (year := _year(match.groupdict())) in _YEARS else None


def month_named(text: str) -> int | None:
    return _NAMES.get(text.removesuffix("."))


def plain_date(text: str) -> str:
    """Folded, in lower case, and with digits for kanji numerals."""
    plain = fold(text[:100]).lower().translate(_KANJI)
    return re.sub(r"([1-9]?)十([1-9]?)", lambda ten: f"{ten[1] or 1}{ten[2] or 0}", plain)


def _month_and_day(text: str) -> tuple[Month, int | None] | None:
    text = _TAIL.sub("", text)
    if re.fullmatch(r"[0-9]{5}(?:\.[0-9]+)?", text) and int(text[:5]) in _SERIALS:
        serial = _EXCEL_EPOCH + timedelta(int(text[:5]))
        return Month.of(serial), serial.day
    if western := re.fullmatch(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4})", text):
        number, day = sorted(map(int, western.groups()[:2]))
        return _checked(int(western[3]), number, day) if day > 12 or day == number else None
    match = next(filter(None, (pattern.fullmatch(text) for pattern in _PATTERNS)), None)
    if not match:
        return None
    parts = match.groupdict()
    number = _NAMES[parts["name"]] if parts.get("name") else int(parts["number"])
    return _checked(_year(parts), number, int(parts["day"]) if parts.get("day") else None)


def _year(parts: dict[str, str]) -> int:
    if parts.get("era"):
        count = 1 if parts["count"] == "元" else int(parts["count"])
        return _ERA_YEARS[parts["era"]] + count if count else 0
    year = int(parts["year"])
    return year + (2000 if year < 70 else 1900) if len(parts["year"]) == 2 else year


def _checked(year: int, number: int, day: int | None) -> tuple[Month, int | None] | None:
    try:
        date(year, number, 1 if day is None else day)
    except ValueError:
        return None
    return (Month(year, number), day) if year in _YEARS else None


def _end_of_run(text: str, first: Month) -> Month | None:
    """The last month of a period, which may leave out the year or the era."""
    text = _TAIL.sub("", text)
    if bare := re.fullmatch(r"(翌年?|同年)? ?(0?[1-9]|1[0-2]) ?月?", text):
        number = int(bare[2])
        next_year = bare[1].startswith("翌") if bare[1] else number < first.number
        return Month(first.year + next_year, number)
    if re.match(r"[0-9]{1,2}[年.]", text):
        text = next((era.name for era in ERAS if Month.of(era.start) <= first), "") + text
    found = _month_and_day(text)
    return found[0] if found else None
