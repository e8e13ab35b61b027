"""The unit that a heading or a title states."""

import re

from gasnotice.inputs.spellings.text import fold

_MONEY = r"(?:百万|[千万億])?(?:円|¥|\\|米?ドル|us\$|\$|usd|jpy|yen|セント|¢)"
_AMOUNT = (
    r"(?:[0-9.]+|千)?(?:トン|ton|mt|t|kg|kl|キロリットル|キロ|m3|立方メートル|l|bbl|バレル|mmbtu|gal|ガロン)"
)
_RATE = rf"{_MONEY} ?/ ?(?:{_AMOUNT}|{_MONEY})(?![a-z])"
_STATED = re.compile(rf"({_RATE})|(?:^|[(\[【]|単位 ?:? ?)({_MONEY}|%)(?=[)\]】,、・ ]|$)", re.IGNORECASE)
_ALONE = re.compile(
    rf"(?:単位 ?:? ?)?(?:{_RATE}|{_MONEY}|{_AMOUNT}|%)|[(\[【][^(\[【]*[)\]】]", re.IGNORECASE
)


def stated_unit(text: str) -> str:
    """The 円/kg of "プロパン (円/kg)" or of "単位:円/kg". Empty if there is none, or more than one."""
    units = {rate or money for rate, money in _STATED.findall(fold(text[:200]))}
    return units.pop() if len(units) == 1 else ""


def is_unit(text: str) -> bool:
    """Whether the text is only a unit, or only an aside in brackets."""
    return _ALONE.fullmatch(fold(text[:200])) is not None
