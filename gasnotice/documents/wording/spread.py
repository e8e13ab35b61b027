"""The sentence that says whose bills go up and whose go down."""

from markupsafe import Markup

from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.core.turns import Stretch, stretches
from gasnotice.documents.wording.formats import number
from gasnotice.documents.wording.voice import NOTHING, Voice

_LARGEST_HOUSEHOLD = Figure.of(500)  # m³ a month; a turn beyond any reader is only noise


def spread(comparison: Comparison, usage: Figure, voice: Voice) -> Markup:
    """Empty if every bill that moves goes the way of the bill for `usage`."""
    largest = max(_LARGEST_HOUSEHOLD, usage * Figure.of(10))
    found = [one for one in stretches(comparison) if one.first <= largest]
    usual = comparison.bill_change(usage)
    if usual is None or all(one.sign == usual.sign for one in found):
        return NOTHING
    words = "、".join(f"{_usages(one)}では{'高く' if one.sign > 0 else '安く'}" for one in found)
    return voice.say("spread_mixed" if len(found) > 1 else "spread_partial", usages=words)


def _usages(stretch: Stretch) -> str:
    first = number(stretch.first)
    if stretch.last is None:
        return f"{first}㎥以上"
    if stretch.last == stretch.first:
        return f"{first}㎥"
    return f"{first}～{number(stretch.last)}㎥" if stretch.first else f"{number(stretch.last)}㎥以下"
