"""Who entered a month's figures, and who approved its notices, until they are published.

These are names, not logins. They are kept in the data folder, so that the second person can sit at
another computer.
"""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from gasnotice.batch.safe_files import write_whole
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import Fault, Location, Problem, error, merged, msg
from gasnotice.inputs.files import digest, read_bytes
from gasnotice.inputs.spellings.text import fold
from gasnotice.ledger.records import SignOff
from gasnotice.office.entry.market_needs import NeededFigure
from gasnotice.office.folder_versions import Versions
from gasnotice.office.issuing.postings import LedgerPlan
from gasnotice.office.saving import editing_lock


@dataclass(frozen=True)
class Signature:
    name: str
    at: datetime


@dataclass(frozen=True)
class PendingApproval:
    entered: Signature | None = None
    approved: Signature | None = None
    seal: str = ""  # of what was approved

    def is_unedited(self, folder: Versions) -> bool:
        """Whether it was approved with the files as they are. This is quick, and `sign_off` is sure."""
        return self.seal.startswith(_folder_digest(folder))

    def sign_off(self, seal: str) -> SignOff | None:
        """None unless just this was approved."""
        return (
            signed_off(self.entered, self.approved)
            if self.entered and self.approved and seal == self.seal
            else None
        )


_FILE = TypeAdapter(dict[str, PendingApproval])


def signature(name: str) -> Signature:
    return Signature(name, datetime.now().astimezone().replace(microsecond=0))


def signed_off(entered: Signature, approved: Signature) -> SignOff:
    return SignOff(entered.name, entered.at, approved.name, approved.at)


def seal_of(plan: LedgerPlan, folder: Versions) -> str:
    """It changes with anything that the plan prints, and with any edit to the data folder."""
    return f"{_folder_digest(folder)}-{plan.digest}"


def _folder_digest(folder: Versions) -> str:
    files = sorted((path.as_posix(), version) for path, version in folder.items())
    return digest(json.dumps(files).encode())


def open_doubts(plan: LedgerPlan) -> list[Problem]:
    """Nothing is approved until each of these is mended or acknowledged."""
    return [problem for problem in merged(plan.findings.problems) if problem.doubt]


def approver(entered_by: str, name: str | None, *, alone: bool) -> str:
    """The name to record. Raises Fault unless it is a second person's, or the office has said it has none."""
    if alone and (name is None or _plain(name) == _plain(entered_by)):
        return entered_by
    if name is None:
        raise Fault(msg("Write the name of the person who checked it."))
    if _plain(name) == _plain(entered_by):
        raise Fault(msg("This is who entered the figures. Ask a second person, or say that you work alone."))
    return name


def retyped_differently(
    cells: Iterable[NeededFigure], typed: Mapping[tuple[str, Period], Figure]
) -> list[NeededFigure]:
    return [
        cell for cell in cells if cell.key in typed and typed[cell.key] != (cell.entry and cell.entry.figure)
    ]


def pending(data: Path, month: Month) -> PendingApproval:
    return _read(data).get(str(month), PendingApproval())


def note_entry(data: Path, month: Month, entered: Signature) -> None:
    with _changing(data) as months:
        months[str(month)] = replace(months.get(str(month), PendingApproval()), entered=entered)


def approve(data: Path, month: Month, approval: PendingApproval) -> None:
    with _changing(data) as months:
        months[str(month)] = approval


def forget(data: Path, month: Month) -> None:
    """Once it is published, the record holds the names."""
    with _changing(data) as months:
        months.pop(str(month), None)


def _plain(name: str) -> str:
    return "".join(fold(name).casefold().split())


def _path(data: Path) -> Path:
    return data / "published" / "approvals.json"


def _read(data: Path) -> dict[str, PendingApproval]:
    path = _path(data)
    try:
        return _FILE.validate_json(read_bytes(path)) if path.exists() else {}
    except ValidationError:
        message = msg("This list of approvals is damaged. Delete it, and approve the month again.")
        raise error(Location(str(path)), message) from None


@contextmanager
def _changing(data: Path) -> Iterator[dict[str, PendingApproval]]:
    with editing_lock(data):
        months = _read(data)
        yield months
        write_whole(_path(data), _FILE.dump_json(months, indent=2))
