"""What a built notice says, so that `publish` keeps the PDF that was checked and no other."""

import base64
import json
import os
import zlib
from contextlib import suppress
from dataclasses import astuple, dataclass
from pathlib import Path

from gasnotice.batch.manifest import Manifest
from gasnotice.checks.published_figures import side_by_side
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import AffectedArea, DataError, Location, Problem, Severity, msg
from gasnotice.documents.engine.press import Document
from gasnotice.documents.exports.typed_cells import cells
from gasnotice.documents.papers.copies import BuiltCopy
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import Issue
from gasnotice.ledger.snapshots import changes_a_figure, differences, retake, snapshot
from gasnotice.office import output_names

_ISSUED = "issued:"


@dataclass(frozen=True)
class _Claim:
    source: str  # the data folder, and whether the supplier was a sample
    shape: str  # the layout and its months
    months: dict[str, str]
    provisional: list[str]  # the figures marked 速報

    def text(self) -> str:
        """Packed, since the manifest holds one for every notice ever built."""
        plain = json.dumps(astuple(self), ensure_ascii=False)
        return base64.b64encode(zlib.compress(plain.encode("utf-8", "backslashreplace"))).decode()


def claim(notice: Notice, data: Path, output: Path, *, issued: bool) -> str:
    """What the manifest notes of a built notice. One that is already `issued` awaits no publishing."""
    return (_ISSUED if issued else "") + _claim(notice, data, output).text()


def _claim(notice: Notice, data: Path, output: Path) -> _Claim:
    issue, source = Issue.of(notice), str(data.absolute())
    with suppress(ValueError):  # on Windows, they may be on different drives
        source = os.path.relpath(data, output).replace(os.sep, "/")
    return _Claim(
        f"{source} {issue.sample}",
        " ".join(map(str, (issue.layout, *issue.pages, "beside", *issue.compared))),
        {
            str(calculation.month): RecordedMonth.of(snapshot(calculation)).text
            for calculation in notice.calculations
        },
        _provisional(notice),
    )


def _provisional(notice: Notice) -> list[str]:
    found = (
        cell for calculation in notice.calculations for cell in cells(calculation) if cell.quote.provisional
    )
    return sorted({f"{cell.series} {cell.quote.period}" for cell in found})


def _read_claim(text: str | None) -> _Claim | None:
    with suppress(ValueError, TypeError, zlib.error):
        return _Claim(*json.loads(zlib.decompress(base64.b64decode((text or "").removeprefix(_ISSUED)))))
    return None


class BuiltFiles:
    """An output folder, as it stands."""

    def __init__(self, data: Path, output: Path) -> None:
        self._data, self._output = data, output
        self._manifest = Manifest(output, data)

    def awaits_publishing(self, area_id: str, month: Month) -> bool:
        """Whether the notice was built here before it was published."""
        name = output_names.notice(area_id, month)
        entry = self._manifest.entries.get(name)
        is_draft = entry is not None and bool(entry.claim) and not (entry.claim or "").startswith(_ISSUED)
        return is_draft and (self._output / name).exists()

    def or_drawn(self, name: str, document: Document) -> Document:
        """The built file, if it is what drawing would give."""
        return self._copy(name) if self._manifest.is_current(name, document) else document

    def claimed(self, name: str, claim: str) -> Document | None:
        """The built file, if it is untouched and its job made this claim."""
        entry = self._manifest.entries.get(name)
        return self._copy(name) if entry and entry.claim == claim and self._manifest.intact(name) else None

    def notice(self, notice: Notice) -> tuple[Document, Problem | None]:
        """The PDF to keep, and a doubt if its wording is no longer the data's.

        Raises DataError if it was built with other figures.
        """
        name, drawn = output_names.notice(notice.area.id, notice.month), NoticePdf(notice)
        if self._manifest.is_current(name, drawn):
            return self._copy(name), None
        entry, today = self._manifest.entries.get(name), _claim(notice, self._data, self._output)
        then = _read_claim(entry.claim) if entry and (self._output / name).exists() else None
        if then is None or then.source != today.source:
            return drawn, None
        self._require_same_figures(notice, then, today)
        if self._manifest.intact(name) is None or (entry and (entry.claim or "").startswith(_ISSUED)):
            return drawn, None
        message = msg(
            "Wording, a template or the product has changed since the notice was built. The PDF is kept as "
            "it was built. To publish today's wording, prepare it again first."
        )
        needs = (AffectedArea(notice.area.id, notice.area.name, notice.month),)
        return self._copy(name), Problem(None, message, needs=needs, severity=Severity.DOUBT)

    def _copy(self, name: str) -> BuiltCopy:
        return BuiltCopy(self._output / name, self._manifest.entries[name].content)

    def _require_same_figures(self, notice: Notice, then: _Claim, today: _Claim) -> None:
        lines = (
            [] if then.shape == today.shape else [msg("The layout, or the months that it prints, changed.")]
        )
        if marked := sorted(set(then.provisional) ^ set(today.provisional)):
            lines.append(msg("The mark 速報 was added or removed: {figures}", figures=tuple(marked)))
        for calculation in notice.calculations:
            if text := then.months.get(str(calculation.month)):
                old = RecordedMonth(text).figures
                if any(map(changes_a_figure, changes := differences(old, retake(old, calculation)))):
                    found = side_by_side(changes, calculation, msg("built"))
                    lines += [msg("{month}: {line}", month=calculation.month, line=line) for line in found]
        if lines:
            message = msg(
                "This PDF's figures are no longer the data's, so it is not published. "
                "Undo the edit, or prepare the month again and check the new PDF."
            )
            path = self._output / output_names.notice(notice.area.id, notice.month)
            raise DataError(Problem(Location(str(path)), message, tuple(lines)))
