"""What one running desk knows. All of it can be lost: the files are the truth."""

import secrets
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event, Lock
from typing import Any, TypeVar

from flask import current_app, g

from gasnotice.desk.background import Background
from gasnotice.desk.long_checks import LongCheck
from gasnotice.office.entry.agenda import Agenda, agenda
from gasnotice.office.folder_versions import Versions, ledger_stamp, versions_in
from gasnotice.office.workspace import Workspace, open_workspace

T = TypeVar("T")


@dataclass
class Desk:
    data: Path
    output: Path
    port: int
    stop: Event = field(default_factory=Event)
    key: str = field(default_factory=lambda: secrets.token_urlsafe(32))
    background: Background = field(default_factory=Background)
    turn: Lock = field(default_factory=Lock)  # requests take turns with all that follows
    seen: list[Versions] = field(default_factory=list)  # each state of the folder that a page has shown
    ledger_stamp: Hashable = None
    worked_out: dict[Hashable, Any] = field(default_factory=dict)  # from the last state and that ledger
    checks: dict[Hashable, LongCheck[Any]] = field(default_factory=dict)  # likewise, and perhaps under way
    counted: LongCheck[Any] | None = None  # the one that the waiting page last showed
    last_read: tuple[Versions, Workspace] | None = None

    @property
    def is_checking(self) -> bool:
        return any(not check.future.done() for check in list(self.checks.values()))

    def forget(self) -> None:
        for check in self.checks.values():
            check.cancel()
        self.checks.clear()
        self.worked_out.clear()


def the_desk() -> Desk:
    desk: Desk = current_app.extensions["desk"]
    return desk


def folder_state() -> int:
    """Looks at the folder once in a request, and returns its index in `seen`. Other requests then wait."""
    if "state" not in g:
        desk = the_desk()
        desk.turn.acquire()
        g.has_turn = True
        versions, stamp = versions_in(desk.data), ledger_stamp(desk.data)
        if desk.seen[-1:] != [versions]:
            desk.seen.append(versions)
            desk.forget()
        if desk.ledger_stamp != stamp:
            desk.ledger_stamp = stamp
            desk.forget()
        g.state = len(desk.seen) - 1
    return int(g.state)


def end_turn(failure: BaseException | None = None) -> None:
    """Lets other requests in. Whatever this one reads afterwards is read afresh."""
    g.pop("state", None)
    if g.pop("has_turn", False):
        the_desk().turn.release()


def current_versions() -> Versions:
    return the_desk().seen[folder_state()]


def remembered(key: Hashable, work: Callable[[], T]) -> T:
    """The work is done again only when a file has changed."""
    folder_state()
    known = the_desk().worked_out
    if key not in known:
        known[key] = work()
    found: T = known[key]
    return found


def current_workspace() -> Workspace:
    return remembered("workspace", _read_again)


def _read_again() -> Workspace:
    """The workspace, reading only what has changed since the last time."""
    desk, now = the_desk(), current_versions()
    if desk.last_read is None:
        workspace = open_workspace(desk.data)
    else:
        before, old = desk.last_read
        workspace = old.after_changes([path for path in {*before, *now} if before.get(path) != now.get(path)])
    desk.last_read = now, workspace
    return workspace


def current_agenda() -> Agenda:
    return remembered("agenda", lambda: agenda(current_workspace()))


def is_set_up() -> bool:
    return any(path.parts[0] == "suppliers" for path in current_versions())
