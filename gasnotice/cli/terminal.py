"""Results on standard output; problems and progress on standard error."""

import locale
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from gasnotice.cli.streams import fit_for_japanese
from gasnotice.core.problems import Message, Problem, Severity, msg
from gasnotice.inputs.spellings.text import fold
from gasnotice.translation import Language, describe, translate

if TYPE_CHECKING:
    from rich.progress import Progress


def choose_language(arguments: Sequence[str]) -> Language:
    """Finds the language before the arguments are parsed, since help and usage errors need it."""
    for argument, following in zip(arguments, [*arguments[1:], ""], strict=False):
        if argument.partition("=")[0] == "--lang":
            return "ja" if (argument.partition("=")[2] or following) == "ja" else "en"
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    # On Windows the locale is named as Japanese_Japan.932.
    system = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
    return "ja" if system.lower().startswith("ja") else "en"


def columns(rows: Sequence[tuple[str, str]], indent: int = 0) -> str:
    """Names beside their texts. Wrapping is left to the terminal, since Rich would break Japanese badly."""
    from rich.cells import cell_len, set_cell_size

    width = max(cell_len(name) for name, _ in rows)
    return "\n".join(
        f"{' ' * indent}{set_cell_size('' if index else name, width)}  {line}".rstrip()
        for name, text in rows
        for index, line in enumerate(text.split("\n"))
    )


def is_attended() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())


class Terminal:
    def __init__(self, language: Language) -> None:
        self.language = language
        self._bar: Progress | None = None
        for stream in (sys.stdout, sys.stderr):
            fit_for_japanese(stream)

    def text(self, message: Message) -> str:
        return translate(message, self.language)

    def result(self, message: Message) -> None:
        print(self.text(message))

    def note(self, message: Message) -> None:
        print(self.text(message), file=sys.stderr)

    def problem(self, problem: Problem) -> None:
        first, *details = describe(problem, self.language)
        heading = self.text(msg("Error:") if problem.severity is Severity.ERROR else msg("Warning:"))
        print(f"{heading} {first}", *(f"    {line}" for line in details), sep="\n", file=sys.stderr)

    def confirm(self, question: Message) -> bool:
        """Yes, unless someone is at the terminal and does not say so."""
        if not is_attended():
            return True
        print(f"{self.text(question)} [y/N] ", end="", file=sys.stderr, flush=True)
        return fold(sys.stdin.readline()).lower() in ("y", "yes", "はい")

    def waiting(self) -> None:
        self.note(msg("Another gasnotice run is using this folder. Waiting for it to finish…"))

    def progress(self, done: int, total: int) -> None:
        if self._bar is None and done < total and sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

            columns = (BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
            self._bar = Progress(*columns, console=Console(stderr=True), transient=True)
            self._bar.add_task("", total=total)
            self._bar.start()
        if self._bar is not None:
            self._bar.update(self._bar.task_ids[0], completed=done)
            if done == total:
                self.end_progress()

    def cancelled(self) -> bool:
        return False  # Ctrl-C does it here

    def end_progress(self) -> None:
        if self._bar is not None:
            self._bar.stop()
            self._bar = None
