"""The commands, and the options that each takes."""

from dataclasses import dataclass, replace
from pathlib import Path

from gasnotice.cli.options import (
    Option,
    flag,
    one_of,
    parse_assumption,
    parse_jobs,
    parse_month_and_reason,
    parse_port,
    parse_reason,
)
from gasnotice.core.problems import Message, msg
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_amount
from gasnotice.inputs.spellings.text import parse_name


@dataclass(frozen=True)
class Command:
    name: str
    module: str  # it has a function of that name, and is imported only to run it, so that help is quick
    about: Message
    options: tuple[Option, ...]


def _month(about: Message, *, required: bool = False) -> Option:
    return Option("--month", "M", about, parse_month, required=required)


def _reason(name: str, about: Message, *, required: bool = False) -> Option:
    return Option(name, "REASON", about, parse_reason, required=required)


LANG = one_of("--lang", ("ja", "en"), msg("The language of messages (default: the system's)."))
_AREAS = Option("areas", "[AREA]...", msg("Area ids. Without any, all areas."), repeated=True)
_ANY_MONTH = _month(
    msg("The reading month: 2026-03, 令和8年3月, R8.3. Without it, the newest that can be printed.")
)
_ONE_MONTH = _month(msg("The reading month: 2026-03, 令和8年3月, R8.3. Required."), required=True)
_DATA = Option("--data", "DIR", msg("The data folder (default: data)."), Path)
_OUTPUT = Option("--output", "DIR", msg("The output folder (default: output)."), Path)
_JOBS = Option(
    "--jobs", "N", msg("How many documents to make at once (default: one for each core)."), parse_jobs
)
_STRICT = flag("--strict", msg("Treat doubts as errors."))
_PRINT_ROOM = (
    flag("--combine", msg("Also join the PDFs into one for the print room, under print/.")),
    flag("--duplex", msg("As --combine, with each area starting on a new sheet.")),
)
_MAKING = (_JOBS, _STRICT, _DATA, _OUTPUT)

COMMANDS = (
    Command(
        "desk",
        "starting_commands",
        msg("Open the desk: the whole job, in the browser."),
        (
            Option(
                "--port", "N", msg("The port on this computer (default: 0, any that is free)."), parse_port
            ),
            flag("--no-browser", msg("Only print the address.")),
            _DATA,
            _OUTPUT,
        ),
    ),
    Command(
        "init",
        "starting_commands",
        msg("Write a working data folder to start from."),
        (
            Option("folder", "DIR", msg("The folder in which to make data/."), Path, required=True),
            one_of(
                "--kind", ("community", "city", "lp"), msg("Community gas (default), city gas or LP gas.")
            ),
            flag("--table", msg("Keep the areas in an Excel table, for a supplier with many.")),
            replace(
                _DATA, metavar="NAME", about=msg("The name of the data folder within DIR (default: data).")
            ),
        ),
    ),
    Command(
        "calc",
        "reading_commands",
        msg("Show one month's working, and a bill."),
        (
            Option("area", "AREA", msg("An area id."), required=True),
            _ANY_MONTH,
            Option("--usage", "U", msg("Also work out the bill for this many m3."), parse_amount),
            Option(
                "--previous-usage",
                "U",
                msg("Compare with last month's bill for this many m3 (default: the same usage)."),
                parse_amount,
            ),
            Option(
                "--assume",
                "NAME=VALUE",
                msg("Try this value for an input, and save nothing. It can be repeated."),
                parse_assumption,
                repeated=True,
            ),
            Option(
                "--discount",
                "NAME",
                msg("Take this discount off the bill. It can be repeated."),
                parse_name,
                repeated=True,
            ),
            flag("--json", msg("Print one JSON object.")),
            _DATA,
        ),
    ),
    Command(
        "check",
        "reading_commands",
        msg("Report every problem and doubt."),
        (
            _AREAS,
            _month(msg("Also require that this month's notice can be printed.")),
            _STRICT,
            _DATA,
            _OUTPUT,
        ),
    ),
    Command(
        "prepare",
        "printing_commands",
        msg("Check a month, and write all its drafts and the review sheet."),
        (_AREAS, _ANY_MONTH, *_PRINT_ROOM, *_MAKING),
    ),
    Command(
        "publish",
        "ledger_commands",
        msg("Record that a notice was issued, and keep its PDF."),
        (
            _AREAS,
            _month(msg("The reading month: 2026-03, 令和8年3月, R8.3. Without it, the one just prepared.")),
            _reason("--correct", msg("Correct published figures. The reason is printed on the notice.")),
            _reason(
                "--change", msg("Replace published figures or wording, for a reason that is no mistake.")
            ),
            Option(
                "--correct-month",
                "M=REASON",
                msg(
                    "With --correct or --change: this month's figures were wrong, for a reason of their own."
                ),
                parse_month_and_reason,
                repeated=True,
            ),
            Option(
                "--change-month",
                "M=REASON",
                msg("Likewise, for a month whose figures change through no mistake."),
                parse_month_and_reason,
                repeated=True,
            ),
            *_MAKING,
        ),
    ),
    Command(
        "site",
        "printing_commands",
        msg("Write a web site of the published notices."),
        (
            flag("--draft", msg("Write a marked preview with the newest notices, under site-draft/.")),
            _JOBS,
            _DATA,
            _OUTPUT,
        ),
    ),
    Command(
        "withdraw",
        "ledger_commands",
        msg("Take a published notice back."),
        (
            _AREAS,
            _ONE_MONTH,
            _reason("--reason", msg("Why. It is kept in the record. Required."), required=True),
            _DATA,
            _OUTPUT,
        ),
    ),
    Command(
        "repair",
        "ledger_commands",
        msg("Put the records and kept PDFs right after a restore, a sync conflict or damage."),
        (_JOBS, _DATA, _OUTPUT),
    ),
    Command(
        "build",
        "printing_commands",
        msg("Write notices as PDFs."),
        (
            _AREAS,
            _ANY_MONTH,
            flag("--all-months", msg("Every month that can be printed.")),
            Option("--layout", "L", msg("Another layout: estate, explainer, release, or your own.")),
            *_PRINT_ROOM,
            *_MAKING,
        ),
    ),
    Command(
        "handout",
        "printing_commands",
        msg("Write a one-page handout for each area."),
        (
            _AREAS,
            _ANY_MONTH,
            flag("--lookup", msg("Add a second side, with the bill for every usage.")),
            *_PRINT_ROOM,
            *_MAKING,
        ),
    ),
    Command(
        "letter",
        "printing_commands",
        msg("Write the letter that announces a revision."),
        (
            _AREAS,
            _month(msg("The reading month in which the revision starts. Required."), required=True),
            *_MAKING,
        ),
    ),
    Command(
        "pricelist",
        "printing_commands",
        msg("Write the price lists that the areas are on, each with all its areas."),
        (_AREAS, _ANY_MONTH, *_MAKING),
    ),
    Command(
        "export",
        "printing_commands",
        msg("Write a month's prices as CSV and Excel, with check sheets."),
        (
            _AREAS,
            _ONE_MONTH,
            one_of(
                "--encoding",
                ("utf-8", "cp932"),
                msg("Of the CSV file (default: UTF-8 with a BOM)."),
                str.lower,
            ),
            *_MAKING,
        ),
    ),
)
