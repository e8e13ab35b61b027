"""Messages in Japanese or English. The English is in the code, and the Japanese in ja/."""

import re
from functools import cache
from importlib.resources import files
from typing import Literal

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import Bilingual, Message, Problem, msg

Language = Literal["ja", "en"]

_LONGEST_VALUE = 300


@cache
def _catalogues() -> dict[tuple[str | None, str], str]:
    """The Japanese of each message, by its context and its English."""
    from babel.messages.pofile import read_po

    return {
        (entry.context, str(entry.id)): str(entry.string)
        for catalogue in files(__name__).joinpath("ja").iterdir()
        for entry in read_po(catalogue.read_text("utf-8").splitlines())
        if entry.id and entry.string
    }


def _japanese(template: str, context: str | None = None) -> str:
    return _catalogues().get((context, template), template)


def translate(message: Message, language: Language) -> str:
    template = _japanese(message.template) if language == "ja" else message.template
    return template.format_map({name: _text(value, language) for name, value in message.values})


def in_context(message: Message, context: str) -> Message:
    """The message with the Japanese that a catalogue has for it under this `msgctxt`."""
    values = (
        (name, in_context(value, context) if isinstance(value, Message) else value)
        for name, value in message.values
    )
    return Message(_japanese(message.template, context), tuple(values))


def _text(value: object, language: Language) -> str:
    match value:
        case Message():
            return translate(value, language)
        case Bilingual():
            return value.japanese if language == "ja" else value.english
        case Month() if language == "ja":
            return f"{value.year}年{value.number}月"
        case Period() if language == "ja":
            return "～".join(_text(month, language) for month in dict.fromkeys(value))
        case Figure():
            return value.digits(8)
        case tuple() if type(value) is tuple:
            return ("、" if language == "ja" else ", ").join(_text(item, language) for item in value)
    text = printable(str(value))
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…"


def printable(text: str) -> str:
    """Users' text, unable to move a terminal's cursor."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", lambda match: repr(match[0])[1:-1], text)


def describe(problem: Problem, language: Language) -> list[str]:
    """A line with the place, cause and mend, then any lines of detail."""
    first = translate(problem.message, language)
    if problem.where:
        first = f"{printable(str(problem.where))} {first}"
    details = [*problem.details, *_needs(problem)]
    return [first, *(translate(detail, language) for detail in details)]


def _needs(problem: Problem) -> list[Message]:
    if not problem.needs:
        return []
    first = problem.needs[0]
    area = (
        msg("{name} ({area})", name=first.name, area=first.area)
        if first.area
        else msg("the price list {name}", name=first.name)
    )
    if months := sorted({need.month for need in problem.needs if need.month and need.area == first.area}):
        shown = tuple(months) if len(months) <= 3 else Period(months[0], months[-1])
        area = msg("the {months} reading of {area}", months=shown, area=area)
    if others := len({need.area for need in problem.needs}) - 1:
        area = msg("{area} and {others} more", area=area, others=others)
    return [
        msg("It is needed for {what}.", what=area) if problem.blank else msg("It affects {what}.", what=area)
    ]
