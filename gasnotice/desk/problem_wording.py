"""Problems in the desk's words: no command, no area id, and no file unless the clerk must open it."""

import os
import re
from dataclasses import replace
from pathlib import Path

from gasnotice.core.problems import DataError, Location, Message, Problem
from gasnotice.desk.state import current_agenda, current_workspace, remembered, the_desk
from gasnotice.ledger.published_folder import Ledger
from gasnotice.translation import describe, in_context, printable, translate

_TABLES = (".csv", ".xlsx")


def japanese(message: Message) -> str:
    return _plain(translate(_reworded(message), "ja"))


def problem_lines(problem: Problem) -> list[str]:
    """The cause and the mend, then where it is, then any lines of detail."""
    reworded = replace(
        problem,
        where=None,
        message=_reworded(problem.message),
        details=tuple(map(_reworded, problem.details)),
    )
    first, *details = map(_plain, describe(reworded, "ja"))
    for need in problem.needs[:1]:
        details[-1] = details[-1].replace(f"{need.name}（{need.area}）", need.name)
    return [first, *filter(None, [place_of(problem)]), *details]


def place_of(problem: Problem) -> str:
    """Where to look. It is empty if the desk has a screen that mends the problem."""
    where = problem.where
    if where is None or problem.blank:
        return ""
    if Path(where.file) == Ledger(the_desk().data).folder:
        return ""
    if problem.doubt and _is_supplier_file(Path(where.file)):
        return ""
    if _is_edited_at_the_desk(where) and where not in remembered("unreadable places", _unreadable_places):
        return ""
    if problem.doubt and where.line and Path(where.file).suffix.lower() in _TABLES:
        return printable(f"場所：表「{Path(where.file).stem}」の{_within_file(where)}")
    return f"場所：{place_words(where)}"


def place_words(where: Location) -> str:
    """A place in a clerk's words, as in セルB4（data/market/lpg.csv:4）."""
    file = short_paths(where.file)
    return printable(f"{_within_file(where)}（{file}:{where.line}）" if where.line else file)


def short_paths(text: str) -> str:
    """Paths from the working folder, as in data/market/lpg.csv."""
    working = the_desk().data.parent
    return text.replace(f"{working}{os.sep}", "") if working.name else text


def _within_file(where: Location) -> str:
    if where.column:
        sheet = f"シート「{where.sheet}」の" if where.sheet else ""
        return f"{sheet}セル{where.column}{where.line}"
    return f"{where.line}行目"


def _is_edited_at_the_desk(where: Location) -> bool:
    """A line of a supplier file or of a published record, which the clerk has no reason to have seen."""
    path = Path(where.file)
    return where.line is not None and (_is_supplier_file(path) or path.name.endswith(".issued.yaml"))


def _is_supplier_file(path: Path) -> bool:
    return path.parent.name == "suppliers" and path.suffix.lower() in (".yaml", ".yml")


def _unreadable_places() -> set[Location | None]:
    """The places that make a file unreadable. Only an edit by hand does that, so the clerk needs the line."""
    try:
        stopped = [problem for status in current_agenda().positions for problem in status.problems]
        return {problem.where for problem in (*current_workspace().data.loose, *stopped)}
    except DataError as failure:
        return {problem.where for problem in failure.problems}


def _reworded(message: Message) -> Message:
    """The message in the words of desk-rewordings.po, with each place spelt out."""
    return in_context(_with_places_in_words(message), "desk")


def _with_places_in_words(message: Message) -> Message:
    def spelt(value: object) -> object:
        if isinstance(value, Location):
            return place_words(value)
        return _with_places_in_words(value) if isinstance(value, Message) else value

    return Message(message.template, tuple((name, spelt(value)) for name, value in message.values))


def _plain(text: str) -> str:
    return re.sub(r"(?<=[0-9/])m3(?![0-9A-Za-z])", "㎥", short_paths(text))
