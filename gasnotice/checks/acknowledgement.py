"""What every kind of doubt is made with."""

import json

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Location, Message, Problem, Severity, msg
from gasnotice.inputs.spellings.text import fold


def doubt(where: Location | None, message: Message, *parts: object) -> Problem:
    """The key holds the doubted value, so that acknowledging one value does not pass the next."""
    key = fold(" ".join(map(str, parts)))
    mend = msg(
        "If it is right, add this under acknowledged in the supplier file:  {key}: reason",
        key=json.dumps(key, ensure_ascii=False),
    )
    return Problem(where, message, (mend,), doubt=key, severity=Severity.DOUBT)


def bare(figure: Figure) -> str:
    return Figure(figure.value).digits(4)


def is_far(figure: Figure, other: Figure, factor: Figure) -> bool:
    return not 1 / factor.value < figure.value / other.value < factor.value
