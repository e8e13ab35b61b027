"""The `gasnotice` command."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from gasnotice.batch.garbage_collection import collect_rarely
from gasnotice.cli import exit_codes
from gasnotice.cli.call import WrongCall
from gasnotice.core.problems import msg


def run(arguments: Sequence[str]) -> int:
    """Returns the exit code."""
    # Imported late: each worker process imports this module, and needs none of these.
    from click import Abort, UsageError

    from gasnotice.cli.parser import build_app
    from gasnotice.cli.terminal import Terminal, choose_language
    from gasnotice.cli.usage import explain

    terminal = Terminal(choose_language(arguments))
    try:
        return int(
            build_app(terminal)(list(arguments), prog_name="gasnotice", obj=terminal, standalone_mode=False)
            or 0
        )
    except (WrongCall, UsageError) as failure:
        message = failure.message if isinstance(failure, WrongCall) else explain(failure)
        terminal.note(msg("Error: {problem} See --help.", problem=message))
        return exit_codes.WRONG_CALL
    except Abort:  # Click's name for Ctrl+C
        return exit_codes.INTERRUPTED


def main() -> NoReturn:
    collect_rarely()
    atexit.register(gc.freeze)  # spares the last sweep. Registered first, it runs after the fonts are tidied
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        code = run(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        code = exit_codes.INTERRUPTED
    except BrokenPipeError:  # as with `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        code = exit_codes.FAILED
    sys.exit(code)
