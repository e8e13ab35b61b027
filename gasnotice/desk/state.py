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

    def forget(self) -> None:
        for check in self.checks.values():
            check.cancel()
        self.checks.clear()
        self.worked_out.clear()


def the_desk() -> Desk:
    desk: Desk = current_app.extensions["desk"]
    return desk


def folder_state() -> int:
    """The place in `seen` of the folder as this request finds it. The request has its turn from now on."""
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
    return remembered("workspace", lambda: open_workspace(the_desk().data))


def current_agenda() -> Agenda:
    return remembered("agenda", lambda: agenda(current_workspace()))


def is_set_up() -> bool:
    return any(path.parts[0] == "suppliers" for path in current_versions())
