"""A doubt, and the key that acknowledges it."""

import json

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Location, Message, Problem, Severity, msg
from gasnotice.inputs.spellings.text import fold


def doubt(where: Location | None, message: Message, *parts: object) -> Problem:
    """The key holds the doubted value, so that acknowledging one value does not pass the next."""
    key = key_of(*parts)
    mend = msg(
        "If it is right, add this under acknowledged in the supplier file:  {key}: reason",
        key=json.dumps(key, ensure_ascii=False),
    )
    return Problem(where, message, (mend,), doubt=key, severity=Severity.DOUBT)


def key_of(*parts: object) -> str:
    """Figures lose their trailing zeros, so that retyping 8 as 8.0 keeps the key."""
    words = (Figure(part.value).digits(4) if isinstance(part, Figure) else str(part) for part in parts)
    return fold(" ".join(words))
