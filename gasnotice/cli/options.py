"""An option or argument, and how its text is read."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gasnotice.cli.call import WrongCall
from gasnotice.core.months import Month
from gasnotice.core.problems import Fault, Message, msg, suggestion
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.numbers import parse_figure
from gasnotice.inputs.spellings.text import parse_name, parse_text

_HIGHEST_PORT = 65535


@dataclass(frozen=True)
class Option:
    name: str  # with -- before it, unless it is an argument. It also names a field of `Call`
    metavar: str  # empty for a flag
    about: Message
    parse: Callable[[str], object] = str  # raises Fault or WrongCall
    choices: Sequence[str] = ()
    required: bool = False
    repeated: bool = False

    @property
    def field(self) -> str:
        return self.name.removeprefix("--").replace("-", "_")

    def read(self, text: str) -> object:
        try:
            value = self.parse(text)
        except Fault as fault:
            raise refused(self.name, fault) from None
        if self.choices and value not in self.choices:
            hint = suggestion(text, self.choices)
            raise WrongCall(
                msg('{option} cannot be "{text}". {hint}', option=self.name, text=text, hint=hint)
            )
        return value


def flag(name: str, about: Message) -> Option:
    return Option(name, "", about)


def one_of(name: str, choices: Sequence[str], about: Message, parse: Callable[[str], str] = str) -> Option:
    return Option(name, "|".join(choices), about, parse, choices)


def refused(option: str, fault: Fault) -> WrongCall:
    return WrongCall(msg("{key}: {problem}", key=option, problem=fault.message))


def clash(one: str, other: str) -> WrongCall:
    return WrongCall(msg("{one} and {other} do not go together. Give one of them.", one=one, other=other))


def parse_jobs(text: str) -> int:
    if not (text.isdecimal() and len(text) < 5 and int(text)):
        raise WrongCall(msg("--jobs must be a whole number, 1 or more. Correct it."))
    return int(text)


def parse_port(text: str) -> int:
    if not (text.isdecimal() and len(text) <= 5 and int(text) <= _HIGHEST_PORT):
        raise WrongCall(msg("--port must be a whole number from 0 to 65535. Correct it."))
    return int(text)


def parse_assumption(text: str) -> tuple[str, str]:
    """An input's name, and its value as typed: only the terms know which unit that may carry."""
    name, sign, value = text.replace("＝", "=").partition("=")
    if not (name.strip() and sign):
        raise Fault(msg('"{text}" is not a name and a value. Write it as CP=700.', text=text))
    parse_figure(value)
    return parse_name(name), value


def parse_reason(text: str) -> str:
    reason = parse_text(text).strip()
    if reason.lower() in ("", "reason", "理由"):  # as pasted from a message
        raise Fault(msg("It needs a reason, which is kept in the record. Write one."))
    return reason


def parse_month_and_reason(text: str) -> tuple[Month, str]:
    month, _, reason = text.partition("=")
    return parse_month(month), parse_reason(reason)
