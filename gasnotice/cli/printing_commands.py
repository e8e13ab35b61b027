"""The commands that write into the output folder."""

from gasnotice.cli.session import Session
from gasnotice.cli.usage import parsed
from gasnotice.inputs.library import Library
from gasnotice.office.books import Books
from gasnotice.office.choosing import Request
from gasnotice.office.drafts.export import plan_export
from gasnotice.office.drafts.letters import plan_letters
from gasnotice.office.drafts.prepare import plan_prepare
from gasnotice.office.drafts.price_lists import plan_price_lists
from gasnotice.office.drafts.printing import PrintRoom, plan_build, plan_handouts
from gasnotice.office.output import Printing
from gasnotice.office.site import build_site, site_folder


def print_room(*, combine: bool, duplex: bool) -> PrintRoom:
    return PrintRoom.DUPLEX if duplex else PrintRoom.COMBINED if combine else PrintRoom.NO


def prepare(session: Session, request: Request, room: PrintRoom) -> int:
    return session.write(lambda books: plan_prepare(books, request, session.output.folder, print_room=room))


def build(
    session: Session, request: Request, layout: str | None, room: PrintRoom, *, all_months: bool
) -> int:
    def plan(books: Books) -> Printing:
        areas = [entry.area for entry in books.data.entries.values() if entry.area]
        if layout is not None and not any(area.supplier.templates for area in areas):
            parsed("--layout", layout, Library(session.data).layout)
        folder = session.output.folder
        return plan_build(books, request, folder, layout=layout, all_months=all_months, print_room=room)

    return session.write(plan)


def handout(session: Session, request: Request, room: PrintRoom, *, lookup: bool) -> int:
    return session.write(lambda books: plan_handouts(books, request, lookup=lookup, print_room=room))


def letter(session: Session, request: Request) -> int:
    return session.write(lambda books: plan_letters(books, request))


def pricelist(session: Session, request: Request) -> int:
    return session.write(lambda books: plan_price_lists(books, request))


def export(session: Session, request: Request, encoding: str) -> int:
    return session.write(lambda books: plan_export(books, request, encoding))


def site(session: Session, *, draft: bool) -> int:
    index = f"{site_folder(draft=draft)}/index.html"
    return session.files(lambda books: build_site(books, session.output, draft=draft), only=index)
