"""The commands and their options. Each imports its work only when it is called, so that help is quick."""

from importlib.metadata import version
from pathlib import Path

import typer

from gasnotice.cli import exit_codes
from gasnotice.cli.options import Options, month_of, request
from gasnotice.cli.terminal import Terminal
from gasnotice.cli.usage import WrongCall, choice, new_app, parsed
from gasnotice.core.problems import msg
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_amount


def build_app(terminal: Terminal) -> typer.Typer:
    app = new_app()
    the = Options(app, terminal)

    @app.callback(
        invoke_without_command=True, help=terminal.text(msg("Exact gas price notices from a spreadsheet."))
    )
    def root(
        context: typer.Context,
        lang: str = the.lang,
        show: bool = the.flag("--version", msg("Show the version.")),
    ) -> None:
        choice("--lang", lang, ["ja", "en"])
        if show:
            print(f"gasnotice {version('gasnotice')}")
            raise typer.Exit
        if context.invoked_subcommand is None:
            context.get_help()
            raise typer.Exit(exit_codes.WRONG_CALL)

    for declare in (_starting, _the_month, _single_documents):
        declare(the)
    return app


def _clash(one: str, other: str) -> WrongCall:
    return WrongCall(msg("{one} and {other} do not go together. Give one of them.", one=one, other=other))


def _starting(the: Options) -> None:
    @the.command(msg("Open the desk: the whole job, in the browser."))
    def desk(
        port: str = the.option(
            "--port", "N", msg("The port on this computer (default: 0, any that is free)."), "0"
        ),
        no_browser: bool = the.flag("--no-browser", msg("Only print the address.")),
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        choice("--lang", lang, ["ja", "en"])
        from gasnotice.cli.open_desk import open_desk

        return open_desk(the.terminal, Path(data), Path(output), port, browser=not no_browser)

    @the.command(msg("Write a working data folder to start from."))
    def init(
        folder: str = the.argument("DIR", msg("The folder in which to make data/.")),
        kind: str = the.option(
            "--kind", "community|city|lp", msg("Community gas (default), city gas or LP gas."), "community"
        ),
        table: bool = the.flag("--table", msg("Keep the areas in an Excel table, for a supplier with many.")),
        data: str = the.option(
            "--data", "NAME", msg("The name of the data folder within DIR (default: data)."), "data"
        ),
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import reading_commands

        kind = choice("--kind", kind, ["community", "city", "lp"])
        return reading_commands.init(the.session(lang, str(Path(folder, data))), kind, table=table)

    @the.command(msg("Show one month's working, and a bill."))
    def calc(
        area: str = the.argument("AREA", msg("An area id.")),
        month: str | None = the.any_month,
        usage: str | None = the.option("--usage", "U", msg("Also work out the bill for this many m3.")),
        discounts: list[str] | None = the.discounts,
        as_json: bool = the.flag("--json", msg("Print one JSON object.")),
        data: str = the.data,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import reading_commands
        from gasnotice.inputs.keys.fields import parse_name

        used = None if usage is None else parsed("--usage", usage, parse_amount)
        names = [parsed("--discount", name, parse_name) for name in discounts or ()]
        return reading_commands.calc(
            the.session(lang, data), area, month_of(month), used, names, as_json=as_json
        )

    @the.command(msg("Report every problem and doubt."))
    def check(
        areas: list[str] | None = the.areas,
        month: str | None = the.option(
            "--month", "M", msg("Also require that this month's notice can be printed.")
        ),
        strict: bool = the.strict,
        data: str = the.data,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import reading_commands

        return reading_commands.check(the.session(lang, data, strict=strict), request(areas, month, strict))


def _the_month(the: Options) -> None:
    @the.command(msg("Check a month, and write all its drafts and the review sheet."))
    def prepare(
        areas: list[str] | None = the.areas,
        month: str | None = the.any_month,
        combine: bool = the.combine,
        duplex: bool = the.duplex,
        jobs: str | None = the.jobs,
        strict: bool = the.strict,
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import printing_commands

        session = the.session(lang, data, output, jobs, strict=strict)
        room = printing_commands.print_room(combine=combine, duplex=duplex)
        return printing_commands.prepare(session, request(areas, month, strict), room)

    @the.command(msg("Record that a notice was issued, and keep its PDF."))
    def publish(
        areas: list[str] | None = the.areas,
        month: str | None = the.option(
            "--month",
            "M",
            msg("The reading month: 2026-03, 令和8年3月, R8.3. Without it, the one just prepared."),
        ),
        correct: str | None = the.option(
            "--correct", "REASON", msg("Correct published figures. The reason is printed on the notice.")
        ),
        change: str | None = the.option(
            "--change",
            "REASON",
            msg("Replace published figures or wording, for a reason that is no mistake."),
        ),
        jobs: str | None = the.jobs,
        strict: bool = the.strict,
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import ledger_commands

        session, asked = the.session(lang, data, output, jobs, strict=strict), request(areas, month, strict)
        if correct is not None and change is not None:
            raise _clash("--correct", "--change")
        for option, reason in (("--correct", correct), ("--change", change)):
            if reason is not None:
                return ledger_commands.amend(session, asked, option, reason)
        return ledger_commands.publish(session, asked)

    @the.command(msg("Write a web site of the published notices."))
    def site(
        draft: bool = the.flag(
            "--draft", msg("Write a marked preview with the newest notices, under site-draft/.")
        ),
        jobs: str | None = the.jobs,
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import printing_commands

        return printing_commands.site(the.session(lang, data, output, jobs), draft=draft)

    @the.command(msg("Take a published notice back."))
    def withdraw(
        areas: list[str] | None = the.areas,
        month: str = the.one_month,
        reason: str = the.option("--reason", "REASON", msg("Why. It is kept in the record. Required."), ...),
        data: str = the.data,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import ledger_commands

        which = parsed("--month", month, parse_month)
        return ledger_commands.withdraw(the.session(lang, data), tuple(areas or ()), which, reason)


def _single_documents(the: Options) -> None:
    @the.command(msg("Write notices as PDFs."))
    def build(
        areas: list[str] | None = the.areas,
        month: str | None = the.any_month,
        all_months: bool = the.flag("--all-months", msg("Every month that can be printed.")),
        layout: str | None = the.option(
            "--layout", "L", msg("Another layout: estate, explainer, release, or your own.")
        ),
        combine: bool = the.combine,
        duplex: bool = the.duplex,
        jobs: str | None = the.jobs,
        strict: bool = the.strict,
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import printing_commands

        if all_months and month is not None:
            raise _clash("--month", "--all-months")
        session = the.session(lang, data, output, jobs, strict=strict)
        room = printing_commands.print_room(combine=combine, duplex=duplex)
        return printing_commands.build(
            session, request(areas, month, strict), layout, room, all_months=all_months
        )

    @the.command(msg("Write a one-page handout for each area."))
    def handout(
        areas: list[str] | None = the.areas,
        month: str | None = the.any_month,
        lookup: bool = the.flag("--lookup", msg("Add a second side, with the bill for every usage.")),
        combine: bool = the.combine,
        duplex: bool = the.duplex,
        jobs: str | None = the.jobs,
        strict: bool = the.strict,
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import printing_commands

        session = the.session(lang, data, output, jobs, strict=strict)
        room = printing_commands.print_room(combine=combine, duplex=duplex)
        return printing_commands.handout(session, request(areas, month, strict), room, lookup=lookup)

    @the.command(msg("Write the letter that announces a revision."))
    def letter(
        areas: list[str] | None = the.areas,
        month: str = the.option(
            "--month", "M", msg("The reading month in which the revision starts. Required."), ...
        ),
        jobs: str | None = the.jobs,
        strict: bool = the.strict,
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import printing_commands

        session = the.session(lang, data, output, jobs, strict=strict)
        return printing_commands.letter(session, request(areas, month, strict))

    @the.command(msg("Write the price lists that the areas are on, each with all its areas."))
    def pricelist(
        areas: list[str] | None = the.areas,
        month: str | None = the.any_month,
        jobs: str | None = the.jobs,
        strict: bool = the.strict,
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import printing_commands

        session = the.session(lang, data, output, jobs, strict=strict)
        return printing_commands.pricelist(session, request(areas, month, strict))

    @the.command(msg("Write a month's prices as CSV and Excel, with check sheets."))
    def export(
        areas: list[str] | None = the.areas,
        month: str = the.one_month,
        encoding: str = the.option(
            "--encoding", "utf-8|cp932", msg("Of the CSV file (default: UTF-8 with a BOM)."), "utf-8"
        ),
        jobs: str | None = the.jobs,
        strict: bool = the.strict,
        data: str = the.data,
        output: str = the.output,
        lang: str = the.lang,
    ) -> int:
        from gasnotice.cli import printing_commands

        encoding = choice("--encoding", encoding.lower(), ["utf-8", "cp932"])
        session = the.session(lang, data, output, jobs, strict=strict)
        return printing_commands.export(session, request(areas, month, strict), encoding)
