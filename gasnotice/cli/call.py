"""What was asked on the command line."""

from dataclasses import dataclass
from pathlib import Path

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.problems import Message


@dataclass(frozen=True)
class Call:
    """A field for each argument and option of any command, with its default."""

    areas: tuple[str, ...] = ()
    area: str = ""
    folder: Path = Path()
    month: Month | None = None
    data: Path = Path("data")
    output: Path = Path("output")
    lang: str = ""
    jobs: int | None = None
    strict: bool = False
    combine: bool = False
    duplex: bool = False
    all_months: bool = False
    layout: str | None = None
    lookup: bool = False
    encoding: str = "utf-8"
    draft: bool = False
    correct: str = ""
    change: str = ""
    correct_month: tuple[tuple[Month, str], ...] = ()
    change_month: tuple[tuple[Month, str], ...] = ()
    reason: str = ""
    usage: Figure | None = None
    previous_usage: Figure | None = None
    assume: tuple[tuple[str, str], ...] = ()
    discount: tuple[str, ...] = ()
    json: bool = False
    kind: str = "community"
    table: bool = False
    port: int = 0
    no_browser: bool = False


class WrongCall(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message
