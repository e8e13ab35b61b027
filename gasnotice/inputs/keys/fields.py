"""The kinds of value that a YAML file or an estate table holds."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic_core import core_schema

from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.formula_parser import parse_formula
from gasnotice.core.formulas import Formula
from gasnotice.core.months import Month, Period, Window
from gasnotice.core.problems import Fault, msg, suggestion
from gasnotice.core.rounding import NO_ROUNDING, Mode, Rounding
from gasnotice.core.suppliers import SupplierKind
from gasnotice.core.terms import Basis, DeadBand, TierRates
from gasnotice.inputs.spellings.dates import parse_date, parse_month, parse_period
from gasnotice.inputs.spellings.numbers import parse_amount, parse_percent, parse_positive
from gasnotice.inputs.spellings.text import fold, parse_name, parse_text

FARTHEST_MONTH = 24
NONE = ("none", "なし")

T = TypeVar("T")

_TRUTHS = {
    **dict.fromkeys(("true", "yes", "はい", "税込"), True),
    **dict.fromkeys(("false", "no", "いいえ", "税抜"), False),
}


class Control(Enum):
    """How a kind of value is entered in a form, and put into words."""

    TEXT = auto()
    SENTENCE = auto()
    NUMBER = auto()
    PERCENT = auto()
    BAND = auto()  # an amount or a percentage
    RATES = auto()  # a percentage for each tier
    MONTHS = auto()  # one month, or a run of them
    MONTHS_OF_YEAR = auto()
    WINDOW = auto()  # months counted back from the reading month
    FORMULA = auto()
    ROUNDING = auto()
    CHOICE = auto()
    SERIES = auto()
    TABLE = auto()


@dataclass(frozen=True)
class Scalar:
    """Tells pydantic to read a field's text with `parse`."""

    parse: Callable[[str], object]
    control: Control = Control.TEXT
    none: bool = False  # `none` takes away a value that a rule gave
    blank: bool = False
    listed: bool = False  # [1, 4] is read as "1, 4"
    named: bool = False  # it may be written as rates by name: {A: 1%, B: 2%}
    examples: tuple[str, ...] = ()

    def read(self, value: object) -> object:
        if self.listed and isinstance(value, list) and all(isinstance(item, str) for item in value):
            value = ",".join(value)
        if self.named and isinstance(value, dict) and all(isinstance(item, str) for item in value.values()):
            return tuple((parse_name(name), _rate(rate)) for name, rate in value.items()) or None
        if not isinstance(value, str):
            raise Fault(
                msg("One value is expected here. Check the indent, and quote text that has brackets.")
            )
        if not value.strip() and not self.blank:
            raise Fault(msg("The value is blank. Enter it, or remove the line."))
        return None if self.none and value.lower() in NONE else self.parse(value)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        others = {"array": self.listed, "object": self.named, "null": self.blank}
        kinds = ["string", "number", "boolean", *(kind for kind in others if others[kind])]
        return {"type": kinds} | ({"examples": list(self.examples)} if self.examples else {})


def parse_id(text: str) -> str:
    if not re.fullmatch(r"[a-z0-9-]{1,64}", text) or re.fullmatch(r"con|prn|aux|nul|(com|lpt)[0-9]", text):
        raise Fault(
            msg(
                '"{text}" cannot be an id, which becomes a file name and an address. Use up to 64 of '
                "a-z, 0-9 and -, and no name that Windows reserves.",
                text=text,
            )
        )
    return text


def _format(text: str) -> int:
    if fold(text) != "1":
        raise Fault(msg("This version reads format 1, not {text}. Write 1, or update gasnotice.", text=text))
    return 1


def parse_truth(text: str) -> bool:
    if (word := fold(text).lower()) not in _TRUTHS:
        raise Fault(msg('"{text}" is neither true nor false. Write one of them.', text=text))
    return _TRUTHS[word]


def _choice(text: str, words: Mapping[str, T]) -> T:
    if (word := fold(text).lower()) not in words:
        raise Fault(msg('There is no choice "{text}". {hint}', text=text, hint=suggestion(text, words)))
    return words[word]


def _one_of(words: Mapping[str, object]) -> Scalar:
    return Scalar(partial(_choice, words=words), Control.CHOICE, examples=tuple(words))


def _days(text: str) -> int:
    if not (match := re.fullmatch("([1-9][0-9]{0,2})日?", fold(text))):
        raise Fault(msg('"{text}" is not a number of days. Write it as 20.', text=text))
    return int(match[1])


def _share(text: str) -> Figure:
    rate = parse_percent(text)
    if not ZERO < rate <= ONE:
        raise Fault(msg('"{text}" is not above 0% and at most 100%. Write the rate alone, as 3%.', text=text))
    return rate


def _rate(text: str) -> Figure:
    """A tier may have no discount, so 0% is a rate too."""
    return _share(text) if parse_percent(text) else ZERO


def parse_rates(text: str) -> TierRates:
    """Reads a rate for each tier, as one cell holds them: A 0.5%、B 1.5%."""
    rates: dict[str, Figure] = {}
    for part in re.split("(?<=[%％])[,，、/／\\s]+", text.strip(" {}")):
        found = re.fullmatch(r"(.+?)[\s:：=＝]+([^\s:：=＝]+[%％])", part)
        if not found or parse_name(found[1]) in rates:
            raise Fault(msg('"{text}" is not one rate for each tier. Write it as A 0.5%, B 1.5%.', text=text))
        rates[parse_name(found[1])] = _rate(found[2])
    return tuple(rates.items())


def _parts(text: str) -> list[str]:
    return [part.strip() for part in re.split("[,，、]", text)]


def _amounts(text: str) -> tuple[Figure, ...]:
    return tuple(map(parse_amount, _parts(text)))


def _ids(text: str) -> tuple[str, ...]:
    return tuple(fold(part) for part in _parts(text))


def _decimals(text: str) -> int:
    if not re.fullmatch("[0-6]", fold(text)):
        raise Fault(msg('"{text}" is not a number of decimals. Write 0 to 6.', text=text))
    return int(fold(text))


def _window(text: str) -> Window:
    match = re.fullmatch(r"([-+]?[0-9]{1,2})(?:(?:\.\.|~)([-+]?[0-9]{1,2}))?", fold(text).replace(" ", ""))
    window = Window(int(match[1]), int(match[2] or match[1])) if match else None
    if not window or not -FARTHEST_MONTH <= window.first <= window.last <= FARTHEST_MONTH:
        raise Fault(
            msg(
                '"{text}" is not a range of months. Write it as -2 or -5..-3, earliest first, within {most}.',
                text=text,
                most=FARTHEST_MONTH,
            )
        )
    return window


def _past_window(text: str) -> Window:
    window = _window(text)
    if window.last > 0:
        raise Fault(msg('"{text}" is after the reading month. Write earlier months with a minus.', text=text))
    return window


def _pages(text: str) -> Window:
    window = _window(text)
    if not window.first <= 0 <= window.last:
        raise Fault(msg('"{text}" leaves out the month of the notice. Include 0, as in -1..1.', text=text))
    return window


def _months_of_year(text: str) -> tuple[int, ...]:
    numbers: list[int] = []
    for part in re.split("[,、・]", fold(text).replace(" ", "").replace("月", "")):
        match = re.fullmatch(r"(0?[1-9]|1[0-2])(?:(?:\.\.|~|-)(?:翌年?)?(0?[1-9]|1[0-2]))?", part)
        if not match:
            raise Fault(
                msg('"{text}" is not months of the year. Write it as 12..4 or 1, 4, 7, 10.', text=text)
            )
        first, last = int(match[1]), int(match[2] or match[1])
        numbers += [(first + offset - 1) % 12 + 1 for offset in range((last - first) % 12 + 1)]
    return tuple(dict.fromkeys(numbers))


def parse_rounding(text: str) -> Rounding:
    word, _, step = fold(text).lower().replace("_", "-").partition(" ")
    modes = [mode.value for mode in Mode]
    if word in NONE and not step:
        return NO_ROUNDING
    if word not in modes:
        raise Fault(msg('There is no rounding "{text}". {hint}', text=word, hint=suggestion(word, modes)))
    if not step or word == Mode.NONE:
        raise Fault(msg('"{text}" is not a mode and a step. Write it as down 100 or floor 0.01.', text=text))
    return Rounding(Mode(word), parse_positive(step))


def _tax_rate(text: str) -> Figure:
    rate = parse_percent(text)
    if rate >= ONE:
        raise Fault(msg('"{text}" is too high for a tax rate. Write the rate alone, as 10%.', text=text))
    return rate


def _dead_band(text: str) -> DeadBand:
    relative = fold(text).endswith("%")
    return DeadBand(parse_percent(text) if relative else parse_amount(text), relative)


def _series(text: str) -> str:
    table, _, column = fold(text).partition("/")
    if not table or not column:
        raise Fault(msg('"{text}" is not a series. Write the table and its column, as lpg/CP.', text=text))
    return f"{table.strip()}/{column.strip()}"


def _address(text: str) -> str:
    if not re.fullmatch(r"https?://[^\s/?#<>\"]+(?:/[^\s?#<>\"]*)?", parse_text(text, 200)):
        raise Fault(msg('"{text}" is not a web address. Write it as https://example.com/gas/.', text=text))
    return text.removesuffix("index.html").rstrip("/") + "/"


def _link(text: str) -> str:
    if not re.fullmatch(r"https?://[^\s/?#<>\"]+(?:[/?#][^\s<>\"]*)?", link := parse_text(text, 500)):
        raise Fault(msg('"{text}" is not a web address. Write it as https://example.com/gas/.', text=text))
    return link


_ROUNDING = Scalar(
    parse_rounding, Control.ROUNDING, examples=("none", "down 100", "half-up 10", "floor 0.01", "up 0.01")
)

# Every key may be left out as far as pydantic knows. The readers say which are required, since a
# rule and a revision each hold only a part.
Format = Annotated[int | None, Scalar(_format)]
Name = Annotated[str, Scalar(parse_name)]
MaybeName = Annotated[str | None, Scalar(lambda text: parse_name(text) or None, blank=True)]
NameOrNone = Annotated[str | None, Scalar(parse_name, none=True)]
Text = Annotated[str, Scalar(parse_text)]
MaybeText = Annotated[str, Scalar(parse_text, blank=True)]
Truth = Annotated[bool | None, Scalar(parse_truth, Control.CHOICE, examples=("true", "false"))]
Sliding = Annotated[bool, _one_of({"whole": False, "sliding": True, "一括": False, "スライド": True})]
MaybeKind = Annotated[SupplierKind | None, _one_of({kind.value: kind for kind in SupplierKind})]
DiscountBasis = Annotated[Basis, _one_of({basis.value: basis for basis in Basis})]
MaybeDays = Annotated[int | None, Scalar(_days, Control.NUMBER, none=True)]
MaybeShare = Annotated[Figure | None, Scalar(_share, Control.PERCENT, none=True, examples=("3%",))]
MaybeRates = Annotated[TierRates | None, Scalar(parse_rates, Control.RATES, none=True, named=True)]
MaybeSentence = Annotated[str | None, Scalar(parse_text, Control.SENTENCE, none=True)]
Decimals = Annotated[int, Scalar(_decimals, Control.NUMBER)]
Amount = Annotated[Figure, Scalar(parse_amount, Control.NUMBER)]
MaybeAmount = Annotated[Figure | None, Scalar(parse_amount, Control.NUMBER, none=True)]
MaybePositive = Annotated[Figure | None, Scalar(parse_positive, Control.NUMBER, none=True)]
MaybePercent = Annotated[Figure | None, Scalar(parse_percent, Control.PERCENT, none=True)]
TaxRate = Annotated[Figure | None, Scalar(_tax_rate, Control.PERCENT, examples=("10%",))]
MaybeDeadBand = Annotated[DeadBand | None, Scalar(_dead_band, Control.BAND, none=True)]
OneMonth = Annotated[Month, Scalar(parse_month, Control.MONTHS)]
MaybeMonth = Annotated[Month | None, Scalar(parse_month, Control.MONTHS, none=True)]
Months = Annotated[Period, Scalar(parse_period, Control.MONTHS)]
MaybePeriod = Annotated[Period | None, Scalar(parse_period, Control.MONTHS, none=True)]
Day = Annotated[date, Scalar(parse_date)]
PastWindow = Annotated[Window, Scalar(_past_window, Control.WINDOW, examples=("-2", "-5..-3"))]
Pages = Annotated[Window | None, Scalar(_pages, examples=("-1..1", "-1..0", "0"))]
MonthsOfYear = Annotated[tuple[int, ...], Scalar(_months_of_year, Control.MONTHS_OF_YEAR, listed=True)]
MaybeMonthsOfYear = Annotated[
    tuple[int, ...] | None, Scalar(_months_of_year, Control.MONTHS_OF_YEAR, none=True, listed=True)
]
RoundingRule = Annotated[Rounding, _ROUNDING]
MaybeRounding = Annotated[Rounding | None, _ROUNDING]
MaybeFormula = Annotated[Formula | None, Scalar(parse_formula, Control.FORMULA, none=True)]
SeriesName = Annotated[str, Scalar(_series, Control.SERIES)]
MaybeSeries = Annotated[str | None, Scalar(_series, Control.SERIES, none=True)]
WebAddress = Annotated[str | None, Scalar(_address, none=True)]
Link = Annotated[str | None, Scalar(_link, none=True)]
Amounts = Annotated[tuple[Figure, ...] | None, Scalar(_amounts, listed=True, examples=("14, 18, 14",))]
AreaIds = Annotated[tuple[str, ...] | None, Scalar(_ids, listed=True)]
