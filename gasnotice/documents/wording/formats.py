"""Figures, months and roundings as a Japanese document writes them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Context, Decimal, localcontext
from functools import lru_cache

from babel.dates import format_date
from babel.numbers import format_decimal
from markupsafe import Markup, escape

from gasnotice.core.figures import ONE, Figure
from gasnotice.core.months import ERAS, Month, Period
from gasnotice.core.rounding import Mode, Rounding

DASH = "―"


CUT = "…"
PRICE_PLACES = 2
_MOST_PLACES = 8  # a value that needs more is cut short
_CUT_PLACES = 4

_MODE_WORDS = {Mode.DOWN: "切り捨て", Mode.UP: "切り上げ", Mode.HALF_UP: "四捨五入"}
_UNIT_WORDS = {"t": "トン", "ｔ": "トン", "ton": "トン", "mt": "トン", "m3": "㎥"}
_FIGURE_AND_UNIT = re.compile(
    r"(?:令和|平成|昭和)?(?:元|[0-9]+)年(?:[0-9]+月(?:[0-9]+日)?)?"
    r"|[-+▲月]?[0-9][0-9,.]*…?(?:円(?:/(?:㎥|t|トン|kg))?|㎥|トン|か月|月|日|割|位|契約|%)"
    r"|（税[込抜]）"
)


def number(figure: Figure, places: int = 0) -> str:
    """A figure with separators and every written digit, and with … if it had to be cut short."""
    figure = figure.with_places(places)
    if is_cut(figure):
        return _grouped(figure.digits(max(figure.places, _CUT_PLACES))) + CUT
    return _grouped(figure.digits())


def is_cut(figure: Figure) -> bool:
    return figure.needed_places(_MOST_PLACES) is None


@lru_cache(maxsize=4096)
def _grouped(digits: str) -> str:
    # Babel rounds to its pattern and to the context's precision, so both are made to fit.
    with localcontext(Context(prec=len(digits) + 1)):
        return format_decimal(Decimal(digits), pattern_for(digits), locale="ja")


def pattern_for(digits: str) -> str:
    """The number format, for Babel and Excel alike, that shows just these decimals."""
    decimals = len(digits.partition(".")[2])
    return f"#,##0.{'0' * decimals}" if decimals else "#,##0"


def price(figure: Figure) -> str:
    return number(figure, PRICE_PLACES)


def signed(figure: Figure, places: int = 0) -> str:
    return ("+" if figure.sign > 0 else "") + number(figure, places)


def per_unit(price_unit: str) -> str:
    """1トンあたり for 円/t; empty for a price that is not per anything."""
    unit = price_unit.partition("/")[2]
    return unit and f"1{_UNIT_WORDS.get(unit.lower(), unit)}あたり"


def fuel_price(figure: Figure, price_unit: str) -> str:
    """1トンあたり79,000円."""
    return per_unit(price_unit) + number(figure) + price_unit.partition("/")[0]


def common_places(figures: Iterable[Figure | None], least: int = PRICE_PLACES) -> int:
    """The decimals that line a column up on its point."""
    needed = (
        _CUT_PLACES if is_cut(f) else f.needed_places(_MOST_PLACES) or 0 for f in figures if f is not None
    )
    return max((least, *needed))


def rounding_words(rounding: Rounding, figure: Figure, unit: str = "円") -> str:
    """What the rounding does to this figure, such as 100円未満切り捨て; empty if there is none."""
    mode = rounding.mode_for(figure)
    if mode is Mode.NONE:
        return ""
    word, step = _MODE_WORDS[mode], Figure(rounding.step.value)
    if re.fullmatch(r"0\.0*1", str(step)) or (step == ONE and not unit):
        place = len(str(step).partition(".")[2]) + 1
        return f"小数点第{place}位{'を' if mode is Mode.HALF_UP else '以下'}{word}"
    if re.fullmatch("10*", str(step)):
        return f"{number(step)}{unit}未満{word}"
    return f"{number(step)}{unit}単位に{word}"


@dataclass(frozen=True)
class Calendar:
    era: bool

    def year(self, day: date) -> str:
        era = next((era for era in ERAS if era.start <= day), None) if self.era else None
        if era is None:
            return _pattern(day, "y年")
        count = day.year - era.start.year + 1
        return f"{era.name}{'元' if count == 1 else count}年"

    def month(self, month: Month) -> str:
        day = date(month.year, month.number, 28)  # so that January 1989 is in 平成
        return self.year(day) + _pattern(day, "M月")

    def period(self, period: Period) -> str:
        return "～".join(self.month(month) for month in dict.fromkeys(period))

    def day(self, day: date) -> str:
        return self.year(day) + _pattern(day, "M月d日")


WESTERN = Calendar(era=False)


@lru_cache(maxsize=4096)
def _pattern(day: date, pattern: str) -> str:
    return format_date(day, pattern, locale="ja")


def months_of_year(numbers: Iterable[int]) -> str:
    """12月～4月, or 1月・4月・7月・10月."""
    runs: list[list[int]] = []
    for month in numbers:
        if runs and runs[-1][-1] % 12 + 1 == month:
            runs[-1].append(month)
        else:
            runs.append([month])
    return "・".join("～".join(f"{month}月" for month in dict.fromkeys((run[0], run[-1]))) for run in runs)


def months_in_order(numbers: Iterable[int]) -> str:
    """The same for months in any order, starting where a run of them starts."""
    months = set(numbers)
    start = next((month for month in sorted(months) if (month - 2) % 12 + 1 not in months), 1)
    return months_of_year(sorted(months, key=lambda month: (month - start) % 12))


def unbroken(text: str) -> Markup:
    """Escaped, with no line break inside a date, a figure and its unit, or （税込）."""
    parts = re.split(f"({_FIGURE_AND_UNIT.pattern})", text)
    return Markup("").join(
        Markup('<span class="nb">{}</span>').format(part) if index % 2 else escape(part)
        for index, part in enumerate(parts)
    )


def width(text: str) -> float:
    """Roughly how many ems the text takes. It is for layout alone."""
    return round(sum(0.58 if unicodedata.east_asian_width(c) in ("Na", "H", "N") else 1 for c in text), 1)
