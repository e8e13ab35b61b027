"""A doubt as it is found: with what was more likely meant, from which its yen are worked out."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from gasnotice.core.figures import Figure
from gasnotice.core.months import Period
from gasnotice.core.problems import Message, Problem, msg
from gasnotice.core.terms import Terms

SeriesRow = tuple[str, Period]  # a series' name, and a row


@dataclass(frozen=True)
class Supposition:
    """Other terms or other market figures. With neither, the doubted thing touches no price."""

    words: Message  # completes "With …, the bill would be"
    terms: Terms | None = None
    figures: Mapping[SeriesRow, Figure] = field(default_factory=dict)
    usage: Figure | None = None  # one that it touches, should the model household's not be


@dataclass(frozen=True)
class Suspicion:
    problem: Problem
    instead: Supposition | None  # None if nothing else can be supposed
    covers: frozenset[str] = frozenset()  # the keys of narrower doubts that this one stands for

    def is_passed(self, acknowledged: Collection[str]) -> bool:
        narrower = bool(self.covers) and all(key in acknowledged for key in self.covers)
        return narrower or self.problem.doubt in acknowledged


def followed_by(first: Message, second: Message) -> Message:
    return msg("{sentence} {next}", sentence=first, next=second)


def in_place_of(right: object, wrong: object) -> Message:
    return msg("{right} in place of {wrong}", right=right, wrong=wrong)


def ratio(one: Figure, other: Figure) -> Fraction:
    """How many times the smaller of two positive figures the larger is."""
    return one.value / other.value if one.value > other.value else other.value / one.value


def is_far(figure: Figure, other: Figure, factor: Figure) -> bool:
    return not 1 / factor.value < figure.value / other.value < factor.value


def significant_digits(figure: Figure) -> str:
    return abs(figure).digits().replace(".", "").strip("0")


def point_moved(figure: Figure, toward: Figure) -> Figure:
    """The same digits, with the decimal point wherever brings them nearest. Neither may be 0."""
    moved = (Figure(abs(figure.value) * Fraction(10) ** power) for power in range(-6, 7))
    return min(moved, key=lambda candidate: ratio(candidate, abs(toward)))
