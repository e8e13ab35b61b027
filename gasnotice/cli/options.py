"""Declaring commands and options in the user's language, and the options that many commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from gasnotice.cli.terminal import Terminal
from gasnotice.cli.usage import Command, WrongCall, choice, parsed
from gasnotice.core.months import Month
from gasnotice.core.problems import Message, msg
from gasnotice.inputs.spellings.dates import parse_month

if TYPE_CHECKING:
    from gasnotice.cli.session import Session
    from gasnotice.office.choosing import Request


class Options:
    def __init__(self, app: typer.Typer, terminal: Terminal) -> None:
        self._app, self.terminal = app, terminal
        self.areas = self.argument("[AREA]...", msg("Area ids. Without any, all areas."), None)
        self.any_month = self.option(
            "--month",
            "M",
            msg("The reading month: 2026-03, 令和8年3月, R8.3. Without it, the newest that can be printed."),
        )
        self.one_month = self.option(
            "--month", "M", msg("The reading month: 2026-03, 令和8年3月, R8.3. Required."), ...
        )
        self.data = self.option("--data", "DIR", msg("The data folder (default: data)."), "data")
        self.output = self.option("--output", "DIR", msg("The output folder (default: output)."), "output")
        self.lang = self.option(
            "--lang", "ja|en", msg("The language of messages (default: the system's)."), terminal.language
        )
        self.jobs = self.option(
            "--jobs", "N", msg("How many documents to make at once (default: one for each core).")
        )
        self.discounts = self.option(
            "--discount", "NAME", msg("Take this discount off the bill. It can be repeated.")
        )
        self.strict = self.flag("--strict", msg("Treat doubts as errors."))
        self.combine = self.flag(
            "--combine", msg("Also join the PDFs into one for the print room, under print/.")
        )
        self.duplex = self.flag("--duplex", msg("As --combine, with each area starting on a new sheet."))

    def option(self, name: str, metavar: str, about: Message, default: object = None) -> Any:
        return typer.Option(default, name, metavar=metavar, help=self.terminal.text(about))

    def flag(self, name: str, about: Message) -> Any:
        return typer.Option(False, name, help=self.terminal.text(about))

    def argument(self, metavar: str, about: Message, default: object = ...) -> Any:
        return typer.Argument(default, metavar=metavar, help=self.terminal.text(about))

    def command(self, about: Message) -> Callable[[Callable[..., int]], object]:
        return self._app.command(cls=Command, help=self.terminal.text(about))

    def session(
        self, lang: str, data: str, output: str = "", jobs: str | None = None, *, strict: bool = False
    ) -> "Session":
        choice("--lang", lang, ["ja", "en"])
        if jobs is not None and not (jobs.isdecimal() and len(jobs) < 5 and int(jobs)):
            raise WrongCall(msg("--jobs must be a whole number, 1 or more. Correct it."))
        from gasnotice.cli.session import Session

        return Session(self.terminal, Path(data), Path(output), int(jobs) if jobs else None, strict)


def month_of(text: str | None) -> Month | None:
    return None if text is None else parsed("--month", text, parse_month)


def request(areas: list[str] | None, month: str | None, strict: bool) -> "Request":
    from gasnotice.office.choosing import Request

    return Request(tuple(areas or ()), month_of(month), strict)
