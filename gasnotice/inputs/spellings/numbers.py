"""Figures as people write them: 9,700, ９７００円, ▲14.0."""

import re
from functools import lru_cache

from gasnotice.core.figures import HUNDRED, Figure
from gasnotice.core.problems import Fault, msg
from gasnotice.core.units import unit_parts
from gasnotice.inputs.spellings.text import fold

MAX_DIGITS = 20

_SIGN = r"[-+▲△ー]"
_FIGURE = re.compile(
    rf"(?P<sign>{_SIGN})? ?(?P<currency>[¥\\$]|US\$|JPY|USD)? ?(?P<late_sign>{_SIGN})? ?"
    r"(?P<digits>[0-9.][0-9,. ]*?) ?(?P<unit>[^0-9,. ].*)?"
)
_DIGITS = re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}(?P<mark>[, ])[0-9]{3}(?:(?P=mark)[0-9]{3})*)(?:\.[0-9]+)?")


@lru_cache(maxsize=4096)  # a thousand estates share most of their charges
def parse_quantity(text: str) -> tuple[Figure, str]:
    """A figure, and the unit written with it if any."""
    plain = fold(text[:100])
    if plain.startswith("(") and plain.endswith(")"):  # Excel's accounting format
        plain = f"-{plain[1:-1].strip()}"
    if re.fullmatch(r"-?[0-9.]+[eE][-+]?[0-9]+", plain):
        message = msg(
            '"{text}" has an exponent, so Excel may have dropped digits. Save the cell as a number.',
            text=text,
        )
        raise Fault(message)
    match = _FIGURE.fullmatch(plain)
    unit = ((match["currency"] or "") + (match["unit"] or "").strip("()")) if match else ""
    if not match or (match["sign"] and match["late_sign"]) or (unit and None in unit_parts(unit)):
        raise Fault(msg('"{text}" is not a figure. Write digits alone, such as 9700 or 156.20.', text=text))
    if not _DIGITS.fullmatch(match["digits"]):
        raise Fault(
            msg(
                '"{text}" has a comma, point or space in an impossible place. Write it as 9,700 or 156.20.',
                text=text,
            )
        )
    digits = re.sub("[, ]", "", match["digits"])
    if len(digits) > MAX_DIGITS:
        raise Fault(msg('"{text}" has over {most} digits. Check it.', text=text, most=MAX_DIGITS))
    figure = Figure.of(f"0{digits}")
    return (figure if (match["sign"] or match["late_sign"] or "+") == "+" else -figure), unit


def parse_figure(text: str) -> Figure:
    return parse_quantity(text)[0]


def parse_amount(text: str) -> Figure:
    figure = parse_figure(text)
    if figure.sign < 0:
        raise Fault(msg('"{text}" is below zero. Write zero or more.', text=text))
    return figure


def parse_positive(text: str) -> Figure:
    figure = parse_figure(text)
    if figure.sign <= 0:
        raise Fault(msg('"{text}" is not above zero. Write a figure above zero.', text=text))
    return figure


def parse_percent(text: str) -> Figure:
    """10% as 0.1. The sign is required, since a bare 1 could be 1% or 100%."""
    plain = fold(text)
    if not plain.endswith("%"):
        raise Fault(msg('"{text}" is not a percentage. Write it with its sign, as 10%.', text=text))
    return parse_amount(plain[:-1]) / HUNDRED


def is_figure(text: str) -> bool:
    try:
        parse_figure(text)
    except Fault:
        return False
    return True
