"""The table of commands as a Click application, in the user's language."""

from functools import partial
from importlib import import_module
from importlib.metadata import version
from typing import Any

import click

from gasnotice.cli import exit_codes
from gasnotice.cli.call import Call
from gasnotice.cli.commands import COMMANDS, LANG, Command
from gasnotice.cli.options import Option
from gasnotice.cli.terminal import Terminal
from gasnotice.cli.usage import DescribedArgument, TranslatedCommand, TranslatedGroup
from gasnotice.core.problems import msg


def build_app(terminal: Terminal) -> click.Group:
    show_version = Option("--version", "", msg("Show the version."))
    return TranslatedGroup(
        commands=[_command(terminal, command) for command in COMMANDS],
        params=[_parameter(terminal, LANG), _parameter(terminal, show_version)],
        callback=_before_any_command,
        invoke_without_command=True,
        help=terminal.text(msg("Exact gas price notices from a spreadsheet.")),
    )


def _before_any_command(**given: Any) -> None:
    context = click.get_current_context()
    if given["lang"] is not None:
        LANG.read(given["lang"])
    if given["version"]:
        print(f"gasnotice {version('gasnotice')}")
        context.exit(exit_codes.DONE)
    if context.invoked_subcommand is None:
        context.get_help()
        context.exit(exit_codes.WRONG_CALL)


def _command(terminal: Terminal, command: Command) -> click.Command:
    return TranslatedCommand(
        command.name,
        params=[_parameter(terminal, option) for option in (*command.options, LANG)],
        callback=partial(_run, terminal, command),
        help=terminal.text(command.about),
    )


def _parameter(terminal: Terminal, option: Option) -> click.Parameter:
    """Click only collects the text. `Option.read` parses it, so that its errors can be translated."""
    about = terminal.text(option.about)
    if not option.metavar:
        return click.Option([option.name], is_flag=True, help=about)
    if option.name.startswith("--"):
        return click.Option(
            [option.name],
            metavar=option.metavar,
            required=option.required,
            multiple=option.repeated,
            help=about,
        )
    argument = DescribedArgument(
        [option.name], metavar=option.metavar, required=option.required, nargs=-1 if option.repeated else 1
    )
    argument.help = about
    return argument


def _run(terminal: Terminal, command: Command, /, **given: Any) -> int:
    values: dict[str, Any] = {
        option.field: _value(option, given[option.field])
        for option in (*command.options, LANG)
        if given[option.field] is not None
    }
    from gasnotice.cli.session import Session  # slow to import, and help needs none of it

    work = getattr(import_module(f"gasnotice.cli.{command.module}"), command.name)
    return int(work(Session(terminal, Call(**values))))


def _value(option: Option, given: Any) -> object:
    if option.repeated:
        return tuple(map(option.read, given))
    return option.read(given) if option.metavar else given
