"""Help and usage errors in either language. Typer's own are in English alone."""

from collections.abc import Callable
from typing import Any, TypeVar

import typer
from typer._click import exceptions
from typer.core import TyperCommand, TyperGroup

from gasnotice.cli.terminal import Terminal, columns
from gasnotice.core.problems import Fault, Message, msg, suggestion

T = TypeVar("T")


class WrongCall(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def parsed(option: str, text: str, parse: Callable[[str], T]) -> T:
    try:
        return parse(text)
    except Fault as fault:
        raise WrongCall(msg("{key}: {problem}", key=option, problem=fault.message)) from None


def choice(option: str, text: str, known: list[str]) -> str:
    if text not in known:
        raise WrongCall(
            msg('{option} cannot be "{text}". {hint}', option=option, text=text, hint=suggestion(text, known))
        )
    return text


def explain(failure: exceptions.UsageError) -> Message:
    if isinstance(failure, exceptions.NoSuchOption):
        known = (
            [name for one in failure.ctx.command.params for name in one.opts if name[0] == "-"]
            if failure.ctx
            else []
        )
        hint = suggestion(failure.option_name, [*known, "--help"])
        return msg("There is no option {option} here. {hint}", option=failure.option_name, hint=hint)
    if isinstance(failure, exceptions.MissingParameter) and failure.param:
        return msg("{option} is required. Add it.", option=_name(failure.param))
    if isinstance(failure, exceptions.BadOptionUsage):
        return msg("{option} lacks its value, or takes none. Correct it.", option=failure.option_name)
    return msg("There are too many arguments. Remove the extra ones, and quote any that holds a space.")


def _name(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        return str(parameter.metavar)
    return " ".join(filter(None, (parameter.opts[0], None if parameter.is_flag else parameter.metavar)))


def _show_help(command: Any, context: Any) -> None:
    terminal: Terminal = context.obj
    arguments = [_name(one) for one in command.params if one.param_type_name == "argument"]
    commands = getattr(command, "commands", {})
    words = [context.command_path, *(["COMMAND"] if commands else arguments), "[OPTIONS]"]
    print(terminal.text(msg("Usage: {words}", words=" ".join(words))), command.help, sep="\n\n")
    options = [(_name(one), one.help) for one in command.params]
    for heading, rows in (
        (msg("Commands:"), [(name, one.help) for name, one in commands.items()]),
        (msg("Options:"), [*options, ("--help", terminal.text(msg("Show this help.")))]),
    ):
        if rows:
            print(f"\n{terminal.text(heading)}", columns(rows, indent=2), sep="\n")


class Command(TyperCommand):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _show_help(self, ctx)


class Group(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _show_help(self, ctx)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] not in self.commands:
            raise WrongCall(
                msg(
                    'There is no command "{name}". {hint}',
                    name=args[0],
                    hint=suggestion(args[0], self.commands),
                )
            )
        return super().resolve_command(ctx, args)


def new_app() -> typer.Typer:
    return typer.Typer(cls=Group, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
