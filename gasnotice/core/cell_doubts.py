"""A table's cell that could be read, though perhaps not as it was meant."""

import re
from dataclasses import dataclass

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Location, Message, msg

_THOUSAND = Figure.of(1000)
_MOST_PLACES = 6


@dataclass(frozen=True)
class CellDoubt:
    where: Location
    message: Message
    key: tuple[object, ...]  # its kind, and what it is about
    other: Figure | None = None  # what the cell would otherwise be, if there is one such figure
    path: tuple[str, ...] = ()  # in an estate table, the key: ("base_price",), ("tiers", "A", "basic_charge")


def point_for_comma(text: str, figure: Figure, where: Location, *about: object) -> CellDoubt | None:
    """Doubts a decimal point that may be a mistyped comma, in a figure that is expected in thousands."""
    if not re.search(r"(?<![\d,])[1-9１-９]\d{0,2}[.．]\d{3}(?!\d)", text):
        return None
    other = figure * _THOUSAND
    message = msg(
        '"{text}" is read as {figure}, since a point is a decimal point. If {other} is meant, write that.',
        text=text,
        figure=Figure(figure.value),
        other=other,
    )
    return CellDoubt(where, message, ("point-for-comma", *about, figure), other)


def unrounded(text: str, figure: Figure, where: Location, *about: object) -> CellDoubt | None:
    if Figure(figure.value).needed_places(_MOST_PLACES) is not None:
        return None
    message = msg(
        '"{text}" is read with all its decimals. If the published figure is rounded, type that.', text=text
    )
    return CellDoubt(where, message, ("many-decimals", *about, figure))
