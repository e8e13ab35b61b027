"""Clearing the output folder of what a new edition, a withdrawal or the end of practice has made untrue."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from gasnotice.batch.runner import Runner
from gasnotice.core.months import Month
from gasnotice.core.problems import Location, Problem, msg, warning
from gasnotice.office.issuing.postings import Posting
from gasnotice.office.output import Output, run

_OF_ONE_AREA = re.compile(r"(?:notices|handouts)/(?P<area>[^/]+)/(?P=area)-(?P<month>\d{4}-\d\d).*")
_OF_MANY = re.compile(r"(?:print|pricelists|exports)/.*(?P<month>\d{4}-\d\d).*")


def touched_by(done: Sequence[Posting]) -> set[tuple[str, Month]]:
    editions = {(notice.area.id, notice.month) for posting in done for notice in posting.notices}
    return editions | {(posting.need.area, posting.need.month) for posting in done if posting.need.month}


def discard_outdated(data: Path, output: Path, notices: Iterable[tuple[str, Month]]) -> list[Problem]:
    """The files of these areas and months, and every file of many areas for those months.

    Returns a problem for each that stays.
    """
    touched = {(area, str(month)) for area, month in notices}
    months = {month for _, month in touched}
    left: list[Path] = []

    def work(runner: Runner) -> None:
        for name in list(runner.manifest.entries):
            own, shared = _OF_ONE_AREA.fullmatch(name), _OF_MANY.fullmatch(name)
            if (own and (own["area"], own["month"]) in touched) or (shared and shared["month"] in months):
                runner.discard(name)
                if (output / name).exists():
                    left.append(output / name)

    problems = run(data, Output(output), work).problems if touched and output.is_dir() else []
    message = msg(
        "This file is out of date. It was not deleted, as it is open or has been edited. Do not use it."
    )
    return [warning(Location(str(path)), message) for path in left] or problems
