"""Clearing the output folder of what a new edition or a withdrawal has made untrue."""

import re
from collections.abc import Sequence
from pathlib import Path

from gasnotice.batch.runner import Report, Runner
from gasnotice.office.issuing.postings import Posting
from gasnotice.office.output import Output, run

_OF_ONE_AREA = re.compile(r"(?:notices|handouts)/(?P<area>[^/]+)/(?P=area)-(?P<month>\d{4}-\d\d).*")
_OF_MANY = re.compile(r"(?:print|pricelists|exports)/.*(?P<month>\d{4}-\d\d).*")


def discard_outdated(data: Path, output: Output, done: Sequence[Posting]) -> Report:
    """Each area's own files for the months that were touched, and every file of many areas for those."""
    touched = {(notice.area.id, str(notice.month)) for one in done for notice in one.notices}
    touched |= {(one.need.area, str(one.need.month)) for one in done if one.need.month}  # withdrawals
    months = {month for _, month in touched}

    def work(runner: Runner) -> None:
        for name in list(runner.manifest.entries):
            own, shared = _OF_ONE_AREA.fullmatch(name), _OF_MANY.fullmatch(name)
            if (own and (own["area"], own["month"]) in touched) or (shared and shared["month"] in months):
                runner.discard(name)

    return run(data, output, work) if done and output.folder.is_dir() else Report()
