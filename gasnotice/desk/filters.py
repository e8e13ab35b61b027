"""Values as the desk's pages write them."""

import os
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from gasnotice.core.problems import Message, Problem, merged
from gasnotice.desk.state import the_desk
from gasnotice.documents.wording import formats
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.translation import describe, in_context, translate


def short_paths(text: str) -> str:
    """Paths from the working folder, as in data/market/lpg.csv."""
    working = the_desk().data.parent
    return text.replace(f"{working}{os.sep}", "") if working.name else text


def japanese(message: Message) -> str:
    return short_paths(translate(_reworded(message), "ja"))


def problem_lines(problem: Problem) -> list[str]:
    reworded = replace(
        problem, message=_reworded(problem.message), details=tuple(map(_reworded, problem.details))
    )
    return [short_paths(line) for line in describe(reworded, "ja")]


def _reworded(message: Message) -> Message:
    return in_context(message, "desk")


def moment(time: datetime) -> str:
    return f"{WESTERN.day(time.date())} {time:%H:%M}"


FILTERS: dict[str, Callable[..., object]] = {
    "day": WESTERN.day,
    "ja": japanese,
    "merged": merged,
    "moment": moment,
    "month": WESTERN.month,
    "number": formats.number,
    "period": WESTERN.period,
    "price": formats.price,
    "problem_lines": problem_lines,
    "short_paths": lambda place: short_paths(str(place)),
    "signed": formats.signed,
}
