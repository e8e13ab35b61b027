"""The control for each key of the terms. Its label, unit, help and choices come from its declaration."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Annotated, Any

from gasnotice.core.figures import ONE, Figure
from gasnotice.core.months import Window
from gasnotice.core.rounding import Mode, Rounding
from gasnotice.desk.settings.controls import (
    SIGNS,
    Choice,
    FormulaText,
    Months,
    MonthsOfYear,
    Number,
    Percent,
    Text,
)
from gasnotice.desk.settings.value_forms import Table
from gasnotice.documents.wording.formats import months_of_year, number, rounding_words
from gasnotice.documents.wording.rule_shapes import window_words
from gasnotice.inputs.keys import fields as f
from gasnotice.inputs.keys.declaring import Key, Role
from gasnotice.inputs.keys.fields import Control
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.inputs.suppliers.schema import TERMS_KEYS
from gasnotice.office.settings.written_terms import NEW_MONTHS, NEW_PERIODS

_NAMES_IN_ADJUSTMENT = {"change": "変動額", "coefficient": "調整係数", "tax": "消費税率"}
_WINDOWS = [Window(-last - length, -last) for length in (0, 1, 2, 5) for last in range(5)]
_EVERY_FEW_MONTHS = [range(first, 13, every) for every in (2, 3, 6) for first in range(1, every + 1)]
# The columns that a list shows at first. Its other keys are a tick away.
_MAIN_COLUMNS = {
    "tiers": ("name", "up_to", "basic_charge", "base_unit_price"),
    "inputs": ("name", "label", "series", "months", "unit"),
    "discounts": ("name", "rate", "amount", "max", "of"),
}
_SIZES = {"name": "name", "label": "short", "unit": "narrow", "price_unit": "narrow", "rates": "medium"}


def control(key: str, price_unit: str = "円/t", columns: Mapping[str, str] | None = None) -> Text:
    """The control for a key with one value. `columns` is the words for each series that can be chosen."""
    return control_of(TERMS_KEYS[key], (key,), price_unit, columns)


def control_of(
    key: Key, path: KeyPath, price_unit: str = "円/t", columns: Mapping[str, str] | None = None
) -> Text:
    unit, made = key.unit.format(price_unit=price_unit), _of_its_kind(key, columns or {})
    when = "=".join(filter(None, key.when)) if key.when else ""
    if key.control is Control.ROUNDING:
        unit = ""
    default = key.spelling(key.default) if isinstance(made, Choice) or isinstance(key.default, str) else ""
    return replace(
        made,
        path=path,
        label=key.name,
        hint=key.help if key.control is not Control.SERIES or key.group else "",
        unit=made.unit or unit,
        size=_SIZES.get(key.id, made.size),
        default=default,
        required=key.required,
        when=when,
    )


def table(key: Key, path: KeyPath, label: str = "", columns: Mapping[str, str] | None = None) -> Table:
    """The table of controls for a key that is a list."""
    named = isinstance(key.default, dict)
    made = [Text(("name",), "名前", size="name", required=True)]
    made += (
        control_of(item, (item.id,), columns=columns) for item in key.items.values() if item.id != "name"
    )
    more = tuple(column.name for column in made if column.name not in _MAIN_COLUMNS.get(key.id, key.items))
    notes = tuple(name for name in more if key.items[name].role is Role.NOTE)
    return Table(path, label or key.name, tuple(made), key.help, named, key.id == "tiers", more, notes)


def tiers(path: KeyPath, label: str) -> Table:
    return table(TERMS_KEYS["tiers"], path, label)


def window(path: KeyPath, label: str, default: str = "") -> Choice:
    choices = {str(offered): _window_words(offered) for offered in _WINDOWS}
    return Choice(path, label, default=default, choices=choices, kind=f.PastWindow, describe=_window_words)


def _of_its_kind(key: Key, columns: Mapping[str, str]) -> Text:
    """A control with no path or label yet."""
    kind: Any = Annotated[Any, key.scalar]
    match key.control:
        case Control.CHOICE:
            return Choice((), "", choices=key.choices, kind=kind)
        case Control.ROUNDING:
            return _rounding(key, kind)
        case Control.SERIES:
            return Choice((), "", choices=_series(key, columns), kind=kind)
        case Control.WINDOW:
            return window((), "")
        case Control.MONTHS_OF_YEAR if not key.required:
            usual = {", ".join(map(str, months)): months_of_year(months) for months in _EVERY_FEW_MONTHS}
            return Choice((), "", choices={"": "毎月"} | usual, kind=kind, describe=months_of_year)
        case Control.FORMULA:
            return FormulaText(
                (), "", spelled=SIGNS | _NAMES_IN_ADJUSTMENT if key.id == "adjustment" else SIGNS
            )
    return _PLAIN[key.control]


_PLAIN = {
    Control.TEXT: Text((), ""),
    Control.RATES: Text((), ""),
    Control.SENTENCE: Text((), "", size="lines"),
    Control.BAND: Text((), "", size="short"),
    Control.NUMBER: Number((), ""),
    Control.PERCENT: Percent((), ""),
    Control.MONTHS: Months((), ""),
    Control.MONTHS_OF_YEAR: MonthsOfYear((), ""),
}


def _series(key: Key, columns: Mapping[str, str]) -> dict[str, str]:
    if key.id == "subsidy":  # a new one is a scheme, and has no column
        return {"": "なし", **columns}
    if key.group:
        return {NEW_MONTHS: "新しい列", **columns}
    return {**columns, NEW_MONTHS: "新しい列（月ごとの値）", NEW_PERIODS: "新しい列（期間の値）"}


def _rounding(key: Key, kind: Any) -> Choice:
    roundings = {text: f.parse_rounding(text) for text in key.offered}
    return Choice(
        (),
        "",
        choices={text: _rounding_words(rounding) for text, rounding in roundings.items()},
        notes={text: _example(rounding, key.samples) for text, rounding in roundings.items()},
        kind=kind,
        describe=_rounding_words,
    )


@cache  # every form lists the same few dozen
def _rounding_words(rounding: Rounding) -> str:
    above, below = rounding_words(rounding, ONE), rounding_words(rounding, -ONE)
    return f"プラスは{above}、マイナスは切り上げ" if above != below else above or "端数処理をしない"


@cache
def _example(rounding: Rounding, samples: tuple[str, ...]) -> str:
    if rounding.mode is Mode.NONE or not samples:
        return ""
    figures = map(Figure.of, samples)
    return "例：" + "、".join(f"{number(figure)} → {number(rounding.apply(figure))}" for figure in figures)


def _window_words(window: Window) -> str:
    return window_words(window) + ("の平均" if window.first < window.last else "")
