"""What one running desk knows. All of it can be lost: the files are the truth."""

import secrets
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event, Lock

from flask import current_app, g

from gasnotice.inputs.folder import DataFolder as Books
from gasnotice.inputs.folder import read_folder as open_books
from gasnotice.office.saving import Versions, versions_in


@dataclass
class Desk:
    data: Path
    output: Path
    port: int
    stop: Event = field(default_factory=Event)
    key: str = field(default_factory=lambda: secrets.token_urlsafe(32))
    seen: list[Versions] = field(default_factory=list)  # each state of the folder that a page has shown
    books: Books | None = None  # of the last of those states
    turn: Lock = field(default_factory=Lock)  # books remember what they work out, so requests take turns


def the_desk() -> Desk:
    desk: Desk = current_app.extensions["desk"]
    return desk


def folder_state() -> int:
    """The place in `seen` of the folder as this request finds it. The request has its turn from now on."""
    if "state" not in g:
        desk = the_desk()
        desk.turn.acquire()
        g.has_turn = True
        versions = versions_in(desk.data)
        if not desk.seen or desk.seen[-1] != versions:
            desk.seen.append(versions)
            desk.books = None
        g.state = len(desk.seen) - 1
    return int(g.state)


def end_turn(failure: BaseException | None) -> None:
    if g.pop("has_turn", False):
        the_desk().turn.release()


def current_books() -> Books:
    """The data folder as it is now. It is read again only when a file has changed."""
    folder_state()
    desk = the_desk()
    if desk.books is None:
        desk.books = open_books(desk.data)
    return desk.books


def is_set_up() -> bool:
    folder_state()
    return any(path.parts[0] == "suppliers" for path in the_desk().seen[-1])
