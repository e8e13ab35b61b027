"""The commands to start with: desk and init."""

import webbrowser
from threading import Thread

from gasnotice.cli import exit_codes
from gasnotice.cli.session import Session
from gasnotice.core.problems import DataError, msg
from gasnotice.office.starter_folder import write_starter


def desk(session: Session) -> int:
    from gasnotice.desk.server import serve  # Flask is slow to import

    call, terminal = session.call, session.terminal

    def announce(address: str) -> None:
        print(address, flush=True)
        terminal.note(
            msg("The desk is at the address above. To stop it, press its stop button, or Ctrl+C here.")
        )
        if not call.no_browser:  # some browsers do not return until they are closed
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    try:
        serve(call.data, call.output, call.port, announce)
    except DataError as failure:
        for problem in failure.problems:
            terminal.problem(problem)
        return exit_codes.FAILED
    return exit_codes.DONE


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
