"""The commands and their options. Each hands over to `commands`, which is slower to import."""

from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from gasnotice.cli.terminal import Terminal
from gasnotice.cli.usage import Command, WrongCall, choice, new_app, parsed
from gasnotice.core.months import Month
from gasnotice.core.problems import Message, msg
from gasnotice.inputs.spellings.figures import parse_amount
from gasnotice.inputs.spellings.months import parse_month

if TYPE_CHECKING:
    from gasnotice.cli.commands import Commands


def _month(text: str | None) -> Month | None:
    return None if text is None else parsed("--month", text, parse_month)


def _jobs(text: str | None) -> int | None:
    if text is not None and not (text.isdecimal() and len(text) < 5 and int(text)):
        raise WrongCall(msg("--jobs must be a whole number, 1 or more. Correct it."))
    return None if text is None else int(text)


def build_app(terminal: Terminal) -> typer.Typer:
    app = new_app()

    def option(name: str, metavar: str, about: Message, default: object = None) -> Any:
        return typer.Option(default, name, metavar=metavar, help=terminal.text(about))

    def flag(name: str, about: Message) -> Any:
        return typer.Option(False, name, help=terminal.text(about))

    def argument(metavar: str, about: Message, default: object = ...) -> Any:
        return typer.Argument(default, metavar=metavar, help=terminal.text(about))

    def command(about: Message) -> Callable[[Callable[..., int]], object]:
        return app.command(cls=Command, help=terminal.text(about))

    def start(
        lang: str, data: str = "", output: str = "", jobs: str | None = None, strict: bool = False
    ) -> "Commands":
        choice("--lang", lang, ["ja", "en"])
        from gasnotice.cli.commands import Commands

        return Commands(terminal, Path(data), Path(output), _jobs(jobs), strict)

    some_areas = argument("[AREA]...", msg("Area ids. Without any, all areas."), None)
    any_month = option(
        "--month",
        "M",
        msg("The reading month: 2026-03, 令和8年3月, R8.3. Without it, the newest that can be printed."),
    )
    one_month = option("--month", "M", msg("The reading month: 2026-03, 令和8年3月, R8.3. Required."), ...)
    data_folder = option("--data", "DIR", msg("The data folder (default: data)."), "data")
    output_folder = option("--output", "DIR", msg("The output folder (default: output)."), "output")
    language = option(
        "--lang", "ja|en", msg("The language of messages (default: the system's)."), terminal.language
    )
    workers = option("--jobs", "N", msg("How many documents to make at once (default: one for each core)."))
    strictly = flag("--strict", msg("Treat doubts as errors."))
    combining = flag("--combine", msg("Also join the PDFs into one for the print room, under print/."))
    two_sided = flag("--duplex", msg("As --combine, with each area starting on a new sheet."))

    @app.callback(
        invoke_without_command=True, help=terminal.text(msg("Exact gas price notices from a spreadsheet."))
    )
    def root(
        context: typer.Context, lang: str = language, show: bool = flag("--version", msg("Show the version."))
    ) -> None:
        choice("--lang", lang, ["ja", "en"])
        if show:
            print(f"gasnotice {version('gasnotice')}")
            raise typer.Exit
        if context.invoked_subcommand is None:
            context.get_help()
            raise typer.Exit(2)

    @command(msg("Write a working data folder to start from."))
    def init(
        folder: str = argument("DIR", msg("The folder in which to make data/.")),
        kind: str = option(
            "--kind", "community|city|lp", msg("Community gas (default), city gas or LP gas."), "community"
        ),
        table: bool = flag("--table", msg("Keep the areas in an Excel table, for a supplier with many.")),
        data: str = option(
            "--data", "NAME", msg("The name of the data folder within DIR (default: data)."), "data"
        ),
        lang: str = language,
    ) -> int:
        return start(lang, str(Path(folder, data))).init(
            choice("--kind", kind, ["community", "city", "lp"]), table
        )

    @command(msg("Show one month's working, and a bill."))
    def calc(
        area: str = argument("AREA", msg("An area id.")),
        month: str | None = any_month,
        usage: str | None = option("--usage", "U", msg("Also work out the bill for this many m3.")),
        as_json: bool = flag("--json", msg("Print one JSON object.")),
        data: str = data_folder,
        lang: str = language,
    ) -> int:
        used = None if usage is None else parsed("--usage", usage, parse_amount)
        return start(lang, data).calc(area, _month(month), used, as_json)

    @command(msg("Report every problem and doubt."))
    def check(
        areas: list[str] | None = some_areas,
        month: str | None = option(
            "--month", "M", msg("Also require that this month's notice can be printed.")
        ),
        strict: bool = strictly,
        data: str = data_folder,
        lang: str = language,
    ) -> int:
        return start(lang, data, strict=strict).check(areas or [], _month(month))

    @command(msg("Write notices as PDFs."))
    def build(
        areas: list[str] | None = some_areas,
        month: str | None = any_month,
        all_months: bool = flag("--all-months", msg("Every month that can be printed.")),
        layout: str | None = option(
            "--layout", "L", msg("Another layout: estate, explainer, release, or your own.")
        ),
        combine: bool = combining,
        duplex: bool = two_sided,
        jobs: str | None = workers,
        strict: bool = strictly,
        data: str = data_folder,
        output: str = output_folder,
        lang: str = language,
    ) -> int:
        if all_months and month is not None:
            raise WrongCall(msg("--month and --all-months do not go together. Give one of them."))
        commands = start(lang, data, output, jobs, strict)
        return commands.build(areas or [], _month(month), all_months, layout, combine, duplex)

    @command(msg("Record that a notice was issued, with its figures."))
    def publish(
        areas: list[str] | None = some_areas,
        month: str = one_month,
        reason: str | None = option(
            "--correct", "REASON", msg("Correct published figures. The reason is printed on the notice.")
        ),
        strict: bool = strictly,
        data: str = data_folder,
        lang: str = language,
    ) -> int:
        return start(lang, data, strict=strict).publish(
            areas or [], parsed("--month", month, parse_month), reason
        )

    @command(msg("Write a one-page handout for each area."))
    def handout(
        areas: list[str] | None = some_areas,
        month: str | None = any_month,
        combine: bool = combining,
        duplex: bool = two_sided,
        jobs: str | None = workers,
        strict: bool = strictly,
        data: str = data_folder,
        output: str = output_folder,
        lang: str = language,
    ) -> int:
        return start(lang, data, output, jobs, strict).handout(areas or [], _month(month), combine, duplex)

    @command(msg("Write a web site of the published notices."))
    def site(
        draft: bool = flag(
            "--draft", msg("Write a marked preview with the newest notices, under site-draft/.")
        ),
        jobs: str | None = workers,
        data: str = data_folder,
        output: str = output_folder,
        lang: str = language,
    ) -> int:
        return start(lang, data, output, jobs).site(draft)

    @command(msg("Write a month's prices as CSV and Excel, with check sheets."))
    def export(
        areas: list[str] | None = some_areas,
        month: str = one_month,
        encoding: str = option(
            "--encoding", "utf-8|cp932", msg("Of the CSV file (default: UTF-8 with a BOM)."), "utf-8"
        ),
        jobs: str | None = workers,
        strict: bool = strictly,
        data: str = data_folder,
        output: str = output_folder,
        lang: str = language,
    ) -> int:
        encoding = choice("--encoding", encoding.lower(), ["utf-8", "cp932"])
        return start(lang, data, output, jobs, strict).export(
            areas or [], parsed("--month", month, parse_month), encoding
        )

    @command(msg("Open the desk: the whole job, in the browser."))
    def desk(
        port: str = option(
            "--port", "N", msg("The port on this computer (default: 0, any that is free)."), "0"
        ),
        no_browser: bool = flag("--no-browser", msg("Only print the address.")),
        data: str = data_folder,
        output: str = output_folder,
        lang: str = language,
    ) -> int:
        choice("--lang", lang, ["ja", "en"])
        from gasnotice.cli.open_desk import open_desk

        return open_desk(terminal, Path(data), Path(output), port, browser=not no_browser)

    return app
