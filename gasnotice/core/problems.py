"""Messages for the clerk, and the places in their files that the messages are about."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches
from enum import Enum, auto
from typing import NamedTuple

from gasnotice.core.months import Month


@dataclass(frozen=True)
class Message:
    """An English sentence with its values kept apart, so that it can be shown in either language."""

    template: str
    values: tuple[tuple[str, object], ...] = ()


@dataclass(frozen=True)
class Bilingual:
    """A message's value that carries its own Japanese, as a terms key's name does."""

    english: str
    japanese: str


def msg(template: str, /, **values: object) -> Message:
    """Mark a sentence for translation. A problem's message gives the cause, then the mend."""
    return Message(template, tuple(values.items()))


def suggestion(word: str, known: Iterable[str]) -> Message:
    """The mend for a name that is not one of `known`."""
    by_case = {name.casefold(): name for name in known}
    if close := get_close_matches(word.casefold()[:100], by_case, n=1):
        return msg('Did you mean "{name}"?', name=by_case[close[0]])
    if not by_case:
        return msg("None is defined yet; add it first.")
    names = tuple(by_case.values())
    return msg("Use one of: {names}.", names=names if len(names) <= 12 else (*names[:12], "…"))


class Location(NamedTuple):
    file: str
    line: int | None = None
    column: str | None = None  # as Excel letters it
    sheet: str | None = None  # unless it is the first

    @property
    def cell(self) -> str:
        """B4, or 市況!B4. Empty if this is not a table's cell."""
        return f"{self.sheet + '!' if self.sheet else ''}{self.column}{self.line}" if self.column else ""

    def __str__(self) -> str:
        if self.line is None:
            return self.file
        return f"{self.file}:{self.line}" + (f" ({self.cell})" if self.column else "")


class AffectedArea(NamedTuple):
    """An area and reading month that a problem holds up."""

    area: str
    name: str
    month: Month | None = None


class Severity(Enum):
    ERROR = auto()  # stops the areas that it touches
    DOUBT = auto()  # could be right, and can be acknowledged
    WARNING = auto()  # about the run, not the data


@dataclass(frozen=True)
class Problem:
    where: Location | None
    message: Message
    details: tuple[Message, ...] = ()
    needs: tuple[AffectedArea, ...] = ()
    blank: bool = False  # a value that is not entered yet, as against one that is wrong
    doubt: str | None = None  # the key that acknowledges it, if it can be acknowledged
    severity: Severity = Severity.ERROR


class DataError(Exception):
    """Problems that stop a piece of work."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems


class Fault(ValueError):
    """A value is wrong. The caller knows where it was written."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def error(where: Location | None, message: Message) -> DataError:
    return DataError(Problem(where, message))


def warning(where: Location | None, message: Message) -> Problem:
    return Problem(where, message, severity=Severity.WARNING)


def errors_in(problems: Iterable[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.severity is Severity.ERROR]


@contextmanager
def located(where: Location | None) -> Iterator[None]:
    """Turn a fault into an error at `where`."""
    try:
        yield
    except Fault as fault:
        raise error(where, fault.message) from None


@contextmanager
def collect(problems: list[Problem]) -> Iterator[None]:
    """Add an error to `problems` and carry on, so that one pass finds them all."""
    try:
        yield
    except DataError as failure:
        problems.extend(failure.problems)


def merged(problems: Iterable[Problem]) -> list[Problem]:
    """Each problem once, with all that it holds up: one blank cell may stop a thousand estates."""
    needs: dict[Problem, dict[AffectedArea, None]] = {}
    for problem in problems:
        needs.setdefault(replace(problem, needs=()), {}).update(dict.fromkeys(problem.needs))
    return [replace(problem, needs=tuple(held)) for problem, held in needs.items()]
