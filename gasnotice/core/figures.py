"""Exact figures that remember how many decimals they were written with."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import Self

_PLAIN = re.compile(r"-?[0-9]+(?:\.([0-9]+))?")

# Where a value that never ends is cut in JSON and in published records.
STORED_PLACES = 20


@dataclass(frozen=True, order=True, slots=True)
class Figure:
    """Figures compare by value alone: 0.21 equals 0.210, but each prints as it was written."""

    value: Fraction
    places: int = field(default=0, compare=False)  # the fewest decimals to print

    @classmethod
    def of(cls, text: str | int) -> Self:
        match = _PLAIN.fullmatch(str(text))
        if not match:
            raise ValueError(f"not a plain decimal: {text!r}")
        return cls(Fraction(text), len(match[1] or ""))

    def __add__(self, other: "Figure") -> "Figure":
        return Figure(self.value + other.value, max(self.places, other.places))

    def __sub__(self, other: "Figure") -> "Figure":
        return Figure(self.value - other.value, max(self.places, other.places))

    def __mul__(self, other: "Figure") -> "Figure":
        return Figure(self.value * other.value)

    def __truediv__(self, other: "Figure") -> "Figure":
        return Figure(self.value / other.value)

    def __neg__(self) -> "Figure":
        return Figure(-self.value, self.places)

    def __abs__(self) -> "Figure":
        return Figure(abs(self.value), self.places)

    def __bool__(self) -> bool:
        return bool(self.value)

    @property
    def sign(self) -> int:
        return (self.value.numerator > 0) - (self.value.numerator < 0)

    @property
    def exactly(self) -> tuple[int, int, int]:
        """A quick key that, unlike the figure, tells 0.21 from 0.210."""
        return *self.value.as_integer_ratio(), self.places

    def with_places(self, places: int) -> "Figure":
        """The same value, printed with at least this many decimals."""
        return Figure(self.value, max(self.places, places))

    def needed_places(self, most: int) -> int | None:
        """The decimals that show the value whole, or None if that takes more than `most`."""
        return _needed_places(self.value.denominator, self.places, most)

    def digits(self, most: int = STORED_PLACES) -> str:
        """A plain decimal, cut toward zero after `most` decimals if it has not ended by then."""
        return _digits(self.value.as_integer_ratio(), self.places, most)

    def __str__(self) -> str:
        return _digits(self.value.as_integer_ratio(), self.places, STORED_PLACES)


@lru_cache(maxsize=1024)
def _needed_places(denominator: int, least: int, most: int) -> int | None:
    return next((n for n in range(least, max(least, most) + 1) if 10**n % denominator == 0), None)


@lru_cache(maxsize=4096)  # most of a month's figures are those of the month before, or of the last area
def _digits(ratio: tuple[int, int], least: int, most: int) -> str:
    numerator, denominator = ratio
    places = _needed_places(denominator, least, most)
    if places is None:
        places = most
    text = str(abs(numerator) * 10**places // denominator).rjust(places + 1, "0")
    if places:
        text = f"{text[:-places]}.{text[-places:]}"
    return f"-{text}" if numerator < 0 else text


ZERO = Figure.of(0)
ONE = Figure.of(1)
HUNDRED = Figure.of(100)


def mean(figures: list[Figure]) -> Figure:
    total = sum(figures, ZERO)
    return Figure(total.value / len(figures), total.places)


def percent(ratio: Figure) -> str:
    return f"{ratio * HUNDRED}%"
