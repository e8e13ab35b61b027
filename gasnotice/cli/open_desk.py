"""The `desk` command."""

import webbrowser
from pathlib import Path
from threading import Thread

from gasnotice.cli import exit_codes
from gasnotice.cli.terminal import Terminal
from gasnotice.cli.usage import WrongCall
from gasnotice.core.problems import DataError, msg
from gasnotice.desk.server import serve

_HIGHEST_PORT = 65535


def open_desk(terminal: Terminal, data: Path, output: Path, port: str, *, browser: bool) -> int:
    if not (port.isdecimal() and len(port) <= 5 and int(port) <= _HIGHEST_PORT):
        raise WrongCall(msg("--port must be a whole number from 0 to 65535. Correct it."))

    def announce(address: str) -> None:
        print(address, flush=True)
        terminal.note(
            msg("The desk is at the address above. To stop it, press its stop button, or Ctrl+C here.")
        )
        if browser:  # some browsers do not return until they are closed
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    try:
        serve(data, output, int(port), announce)
    except DataError as failure:
        for problem in failure.problems:
            terminal.problem(problem)
        return exit_codes.FAILED
    return exit_codes.DONE
