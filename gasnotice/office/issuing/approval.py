"""Who entered a month's figures, and who approved its notices, until they are published.

These are names, not logins. They are kept in the data folder, so that the second person can sit at
another computer.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from gasnotice.batch.safe_files import write_whole
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Fault, Location, Problem, error, merged, msg
from gasnotice.inputs.files import digest, read_bytes
from gasnotice.inputs.spellings.text import fold
from gasnotice.ledger.records import Mismatch, SignOff
from gasnotice.office.folder_versions import Versions
from gasnotice.office.issuing.postings import LedgerPlan
from gasnotice.office.saving import editing_lock

EDITED_MEANWHILE = msg("The data has changed since this was shown or approved. Check it again.")


@dataclass(frozen=True)
class Signature:
    name: str
    at: datetime


@dataclass(frozen=True)
class Approval:
    """A month's approval, as far as it has got."""

    entered: Signature | None = None
    approved: Signature | None = None
    seal: str = ""  # of what was approved
    mismatches: tuple[Mismatch, ...] = ()  # that retyping found; see retyping.py

    def is_unedited(self, folder: Versions) -> bool:
        """Whether it was approved with the files as they are. This is quick, and `sign_off` is sure."""
        return self.seal.startswith(_folder_digest(folder))

    def sign_off(self, seal: str) -> SignOff | None:
        """The names to record, or None unless the plan with this seal is the one that was approved."""
        if not (self.entered and self.approved and seal == self.seal):
            return None
        return SignOff(self.entered.name, self.entered.at, self.approved.name, self.approved.at)


_FILE = TypeAdapter(dict[str, Approval])


def signature(name: str) -> Signature:
    return Signature(name, datetime.now().astimezone().replace(microsecond=0))


def seal_of(plan: LedgerPlan, folder: Versions) -> str:
    """A digest that changes with anything that the plan prints, and with any edit to the data folder."""
    return f"{_folder_digest(folder)}-{plan.digest}"


def _folder_digest(folder: Versions) -> str:
    files = sorted((path.as_posix(), version) for path, version in folder.items())
    return digest(json.dumps(files).encode())


def open_doubts(plan: LedgerPlan) -> list[Problem]:
    """The doubts that must be mended or acknowledged before anything is approved."""
    return [problem for problem in merged(plan.findings.problems) if problem.doubt]


def require_approval(plan: LedgerPlan, approval: Approval, seal: str) -> None:
    """The gate of every act that needs one. `seal` is the plan's, with the folder as it is now."""
    if not (approval.entered and approval.approved):
        raise error(None, msg("This is not approved yet. Have it approved first."))
    if approval.seal != seal:
        raise error(None, EDITED_MEANWHILE)
    if doubts := open_doubts(plan):
        raise DataError(*doubts)


def approver(entered_by: str, name: str | None, *, alone: bool) -> str:
    """The name to record. Raises Fault unless it is a second person's, or the office has said it has none."""
    if alone and (name is None or _plain(name) == _plain(entered_by)):
        return entered_by
    if name is None:
        raise Fault(msg("Write the name of the person who checked it."))
    if _plain(name) == _plain(entered_by):
        raise Fault(msg("This is who entered the figures. Ask a second person, or say that you work alone."))
    return name


def pending(data: Path, month: Month) -> Approval:
    return _read(data).get(str(month), Approval())


def approve(plan: LedgerPlan, folder: Versions, month: Month, approval: Approval) -> None:
    """`approval` has the seal that the approver was shown. Raises DataError unless the plan still has it."""
    require_approval(plan, approval, seal_of(plan, folder))
    update(plan.data, month, lambda old: replace(approval, mismatches=old.mismatches))


def note_entry(data: Path, month: Month, entered: Signature) -> None:
    update(data, month, lambda old: replace(old, entered=entered))


def use_up(data: Path, month: Month, *, finished: bool) -> None:
    """The records now hold the names. If some area is yet to go out, it needs an approval of its own."""
    update(data, month, lambda old: Approval() if finished else replace(old, approved=None, seal=""))


def update(data: Path, month: Month, change: Callable[[Approval], Approval]) -> None:
    with editing_lock(data):
        months = _read(data)
        months[str(month)] = change(months.get(str(month), Approval()))
        kept = {key: approval for key, approval in months.items() if approval != Approval()}
        write_whole(_path(data), _FILE.dump_json(kept, indent=2))


def _plain(name: str) -> str:
    return "".join(fold(name).casefold().split())


def _path(data: Path) -> Path:
    return data / "published" / "approvals.json"


def _read(data: Path) -> dict[str, Approval]:
    path = _path(data)
    try:
        return _FILE.validate_json(read_bytes(path)) if path.exists() else {}
    except ValidationError:
        message = msg("This list of approvals is damaged. Delete it, and approve the month again.")
        raise error(Location(str(path)), message) from None
