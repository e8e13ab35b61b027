"""The sentence that says whose bills go up and whose go down."""

from itertools import pairwise

from markupsafe import Markup

from gasnotice.core.break_even import UsageRange, stretches
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ONE, Figure
from gasnotice.documents.wording.formats import number
from gasnotice.documents.wording.voice import NOTHING, Voice

_MOST_STRETCHES = 4
_LARGEST_HOUSEHOLD = Figure.of(500)  # m³ a month; a turn beyond any reader is only noise


def spread(comparison: Comparison, usage: Figure, voice: Voice) -> Markup:
    """Empty if every bill that moves goes the way of the bill for `usage`."""
    largest = max(_LARGEST_HOUSEHOLD, usage * Figure.of(10))
    found = [usage_range for usage_range in stretches(comparison) if usage_range.first <= largest]
    usual = comparison.bill_change(usage)
    if usual is None or all(usage_range.sign == usual.sign for usage_range in found):
        return NOTHING
    if len(found) > _MOST_STRETCHES:
        return voice.say("spread_uneven")
    parts = [_words(found[0])]
    for before, after in pairwise(found):
        parts += [*_level(comparison, before, after), _words(after)]
    sentence = voice.say("spread_mixed" if len(found) > 1 else "spread_partial", usages="、".join(parts))
    return sentence if comparison.rounded_alike else sentence + voice.say("spread_rounding")


def _level(comparison: Comparison, before: UsageRange, after: UsageRange) -> list[str]:
    """The usage at which it turns, if that is one mark of the meter."""
    step = comparison.current.terms.usage_step or ONE
    mark = after.first - step
    is_level = mark - step == before.last and not comparison.bill_change(mark)
    return [f"{number(mark)}㎥では変わらず"] if is_level else []


def _words(stretch: UsageRange) -> str:
    return f"{_usages(stretch)}では{'高く' if stretch.sign > 0 else '安く'}"


def _usages(stretch: UsageRange) -> str:
    first = number(stretch.first)
    if stretch.last is None:
        return f"{first}㎥以上"
    if stretch.last == stretch.first:
        return f"{first}㎥"
    return f"{first}～{number(stretch.last)}㎥" if stretch.first else f"{number(stretch.last)}㎥以下"
