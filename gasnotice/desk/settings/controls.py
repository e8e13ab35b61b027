"""A form's fields, each for one value of a supplier file: how it is shown, and how it is read back."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from gasnotice.core.problems import Fault
from gasnotice.documents.wording.formats import WESTERN, months_of_year, number
from gasnotice.inputs.keys import fields as f
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.inputs.spellings.numbers import parse_figure
from gasnotice.inputs.spellings.text import fold

SIGNS = {
    "*": "×",
    "/": "÷",
    "half_up(": "四捨五入(",
    "down(": "切り捨て(",
    "up(": "切り上げ(",
    "floor(": "切り下げ(",
    "min(": "小さいほう(",
    "max(": "大きいほう(",
}


def name_of(path: KeyPath) -> str:
    return ".".join(map(str, path))


@dataclass(frozen=True)
class Text:
    path: KeyPath
    label: str
    hint: str = ""
    unit: str = ""
    size: str = "medium"  # one of the sizes of the desk's macros, or "lines" or "radios"
    default: str = ""  # shown if the file has no value
    required: bool = False
    check: Callable[[str], object] | None = None  # raises Fault; for what the file's reader does not see
    when: str = ""  # it is shown only while this holds: "method=given", or "cap" for a field with any value

    @property
    def name(self) -> str:
        return name_of(self.path)

    def shown(self, written: str) -> str:
        return written

    def stored(self, typed: str) -> str:
        """What cannot be understood stays as it was typed, for the file's reader to refuse."""
        return typed.strip()

    def words(self, shown: str) -> str:
        return shown and shown + self.unit

    def is_answered(self, stored: str) -> bool:
        return bool(stored)

    def options(self, shown: str) -> list[tuple[str, ...]]:
        return []


@dataclass(frozen=True)
class Number(Text):
    size: str = "figure"

    def stored(self, typed: str) -> str:
        return fold(typed)

    def words(self, shown: str) -> str:
        with suppress(Fault):
            return number(parse_figure(shown)) + self.unit
        return shown


@dataclass(frozen=True)
class Percent(Text):
    unit: str = "%"
    size: str = "figure"

    def shown(self, written: str) -> str:
        return fold(written).removesuffix("%")

    def stored(self, typed: str) -> str:
        return self.shown(typed) and f"{self.shown(typed)}%"


@dataclass(frozen=True)
class Months(Text):
    """One month, or a run of them."""

    size: str = "short"

    def shown(self, written: str) -> str:
        with suppress(Fault):
            return WESTERN.period(parse_period(written))
        return written

    def stored(self, typed: str) -> str:
        with suppress(Fault):
            return str(parse_period(typed))
        return typed.strip()


@dataclass(frozen=True)
class MonthsOfYear(Text):
    size: str = "short"

    def shown(self, written: str) -> str:
        return months_of_year(_value(f.MonthsOfYear, written) or ()) or written


@dataclass(frozen=True)
class FormulaText(Text):
    size: str = "long"
    spelled: Mapping[str, str] = field(default_factory=lambda: SIGNS)  # what is shown for each sign or name

    def shown(self, written: str) -> str:
        return swapped(written, self.spelled)

    def stored(self, typed: str) -> str:
        return swapped(fold(typed), {shown: written for written, shown in self.spelled.items()})


def swapped(text: str, words: Mapping[str, str]) -> str:
    return re.sub("|".join(map(re.escape, words)), lambda word: words[word[0]], text)


@dataclass(frozen=True)
class Choice(Text):
    """A value of the file that is none of the usual ones is offered too, so that it can stay."""

    choices: Mapping[str, str] = field(default_factory=dict)  # each value's words
    notes: Mapping[str, str] = field(default_factory=dict)
    kind: Any = str  # its type in the file's schema, by which two spellings are one value
    describe: Callable[[Any], str] = str

    def shown(self, written: str) -> str:
        if written in self.choices or (value := _value(self.kind, written)) is None:
            return written
        return next((key for key in self.choices if _value(self.kind, key) == value), written)

    def words(self, shown: str) -> str:
        if shown in self.choices or not shown:
            return self.choices.get(shown, "")
        value = _value(self.kind, shown)
        return shown if value is None else self.describe(value)

    def is_answered(self, stored: str) -> bool:
        return stored in self.choices if self.size == "radios" else bool(stored)

    def options(self, shown: str) -> list[tuple[str, ...]]:
        notes = self.notes if self.size == "radios" else {}
        usual = [(key, words, *filter(None, [notes.get(key)])) for key, words in self.choices.items()]
        if shown in self.choices or (not shown and self.size == "radios"):
            return usual
        return [(shown, self.words(shown) or "選んでください"), *usual]


@lru_cache(maxsize=4096)
def _value(kind: Any, text: str) -> Any:
    """What the file's reader makes of a text, or None if it refuses it."""
    try:
        return _adapter(kind).validate_python(text)
    except ValidationError:
        return None


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
