"""The commands to start with: desk and init."""

import webbrowser
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread

from gasnotice.cli import exit_codes
from gasnotice.cli.session import Session
from gasnotice.core.problems import DataError, msg
from gasnotice.office.starter_folder import write_starter


def desk(session: Session) -> int:
    from gasnotice.desk.server import serve  # Flask is slow to import

    call, terminal, private = session.call, session.terminal, ExitStack()

    def announce(address: str) -> None:
        print(address, flush=True)
        terminal.note(
            msg("The desk is at the address above. To stop it, press its stop button, or Ctrl+C here.")
        )
        if not call.no_browser:  # some browsers do not return until they are closed
            way_in = _page_leading_to(address, Path(private.enter_context(TemporaryDirectory())))
            Thread(target=webbrowser.open, args=(way_in,), daemon=True).start()

    try:
        with private:
            serve(call.data, call.output, call.port, announce)
    except DataError as failure:
        for problem in failure.problems:
            terminal.problem(problem)
        return exit_codes.FAILED
    return exit_codes.DONE


def _page_leading_to(address: str, folder: Path) -> str:
    """Other users can read a browser's command line. So the key goes in a file that they cannot read."""
    page = folder / "gasnotice.html"
    page.write_text(
        f'<!doctype html><html lang="ja"><meta charset="utf-8"><title>ガス料金のお知らせ</title>'
        f'<meta http-equiv="refresh" content="0;url={address}"><a href="{address}">開く</a>',
        "utf-8",
    )
    return page.as_uri()


def init(session: Session) -> int:
    call = session.call
    data = call.folder / call.data

    def work() -> None:
        print(*write_starter(data, call.kind, table=call.table), sep="\n")
        message = msg(
            'The figures are made up. Go to {folder} and run "gasnotice prepare" to see a notice.',
            folder=data.parent,
        )
        session.terminal.note(message)

    return session.attempt(work)
