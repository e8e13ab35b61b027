"""Help and usage errors in either language. Click's own are in English alone."""

from typing import Any

import click

from gasnotice.cli.call import WrongCall
from gasnotice.cli.terminal import Terminal, columns
from gasnotice.core.problems import Message, msg, suggestion


def explain(failure: click.UsageError) -> Message:
    if isinstance(failure, click.NoSuchOption):
        known = (
            [name for param in failure.ctx.command.params for name in param.opts if name[0] == "-"]
            if failure.ctx
            else []
        )
        hint = suggestion(failure.option_name, [*known, "--help"])
        return msg("There is no option {option} here. {hint}", option=failure.option_name, hint=hint)
    if isinstance(failure, click.MissingParameter) and failure.param:
        return msg("{option} is required. Add it.", option=_name(failure.param))
    if isinstance(failure, click.BadOptionUsage):
        return msg("{option} lacks its value, or takes none. Correct it.", option=failure.option_name)
    return msg("There are too many arguments. Remove the extra ones, and quote any that holds a space.")


def _name(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        return str(parameter.metavar)
    return " ".join(filter(None, (parameter.opts[0], None if parameter.is_flag else parameter.metavar)))


def _show_help(command: Any, context: Any) -> None:
    terminal: Terminal = context.obj
    arguments = [_name(param) for param in command.params if param.param_type_name == "argument"]
    commands = getattr(command, "commands", {})
    words = [context.command_path, *(["COMMAND"] if commands else arguments), "[OPTIONS]"]
    print(terminal.text(msg("Usage: {words}", words=" ".join(words))), command.help, sep="\n\n")
    options = [(_name(param), param.help) for param in command.params]
    for heading, rows in (
        (msg("Commands:"), [(name, subcommand.help) for name, subcommand in commands.items()]),
        (msg("Options:"), [*options, ("--help", terminal.text(msg("Show this help.")))]),
    ):
        if rows:
            print(f"\n{terminal.text(heading)}", columns(rows, indent=2), sep="\n")


class DescribedArgument(click.Argument):
    help: str | None = None


class TranslatedCommand(click.Command):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _show_help(self, ctx)


class TranslatedGroup(click.Group):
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
