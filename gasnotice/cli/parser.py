"""The table of commands as a Typer application, in the user's language."""

from importlib import import_module
from importlib.metadata import version
from inspect import Parameter, Signature
from typing import Any

import typer

from gasnotice.cli import exit_codes
from gasnotice.cli.call import Call
from gasnotice.cli.commands import COMMANDS, LANG, Command
from gasnotice.cli.options import Option
from gasnotice.cli.terminal import Terminal
from gasnotice.cli.usage import WordedCommand, WordedGroup
from gasnotice.core.problems import msg


def build_app(terminal: Terminal) -> typer.Typer:
    app = typer.Typer(
        cls=WordedGroup, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
    )
    about = terminal.text(msg("Exact gas price notices from a spreadsheet."))

    @app.callback(invoke_without_command=True, help=about)
    def root(
        context: typer.Context,
        lang: str | None = _declared(terminal, LANG),
        show: bool = typer.Option(False, "--version", help=terminal.text(msg("Show the version."))),
    ) -> None:
        if lang is not None:
            LANG.read(lang)
        if show:
            print(f"gasnotice {version('gasnotice')}")
            raise typer.Exit
        if context.invoked_subcommand is None:
            context.get_help()
            raise typer.Exit(exit_codes.WRONG_CALL)

    for command in COMMANDS:
        register = app.command(command.name, cls=WordedCommand, help=terminal.text(command.about))
        register(_Callback(terminal, command))
    return app


class _Callback:
    """Typer learns a command's options from the signature of what it calls."""

    def __init__(self, terminal: Terminal, command: Command) -> None:
        self._terminal, self._command, self._options = terminal, command, (*command.options, LANG)
        self.__annotations__ = {option.field: _annotation(option) for option in self._options}
        self.__signature__ = Signature(
            [
                Parameter(option.field, Parameter.KEYWORD_ONLY, default=_declared(terminal, option))
                for option in self._options
            ]
        )

    def __call__(self, **given: Any) -> int:
        values: dict[str, Any] = {
            option.field: _value(option, given[option.field])
            for option in self._options
            if given[option.field] is not None
        }
        from gasnotice.cli.session import Session

        work = getattr(import_module(f"gasnotice.cli.{self._command.module}"), self._command.name)
        return int(work(Session(self._terminal, Call(**values))))


def _annotation(option: Option) -> object:
    if option.repeated:
        return list[str] | None
    return str | None if option.metavar else bool


def _declared(terminal: Terminal, option: Option) -> Any:
    about, default = terminal.text(option.about), ... if option.required else None
    if not option.metavar:
        return typer.Option(False, option.name, help=about)
    if option.name.startswith("--"):
        return typer.Option(default, option.name, metavar=option.metavar, help=about)
    return typer.Argument(default, metavar=option.metavar, help=about)


def _value(option: Option, given: Any) -> object:
    if option.repeated:
        return tuple(map(option.read, given))
    return option.read(given) if option.metavar else given
