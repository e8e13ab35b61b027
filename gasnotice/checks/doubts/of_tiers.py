"""Doubts about an area's tables of charges."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from gasnotice.checks.doubts.acknowledgement import doubt, key_of
from gasnotice.checks.doubts.suspicion import Supposition, Suspicion, followed_by, is_far
from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.problems import Location, Message, msg
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Terms, Tier

_FAR = Figure.of(5)
# Tables are made to meet at each edge, but for unit prices rounded to 0.01 yen.
_GAP = Figure.of(10)
_GAP_PER_M3 = Figure.of("0.01")

Table = tuple[Tier, ...]


class _Flaw(NamedTuple):
    """What is odd at the edge between two tiers."""

    kind: str
    where: Location | None
    message: Message
    values: tuple[object, ...]  # for its key


def about_table(
    area: Area, terms: Terms, table: Table, is_shared: Callable[[Tier], bool]
) -> Iterator[Suspicion]:
    """A slip in a middle tier shows at both its edges, and is one doubt. So is a slip in a rule's table."""
    flaws = {index: flaw for index, edge in enumerate(pairwise(table)) if (flaw := _flaw(*edge))}
    while flaws:
        index = min(flaws)
        both = [flaws.pop(edge) for edge in (index, index + 1) if edge in flaws]
        first = both[0]
        message = followed_by(first.message, both[1].message) if len(both) > 1 else first.message
        if any(flaw.kind == "tier-gap" for flaw in both):
            mend = msg("Bills usually meet at an edge: check these tiers for a typing slip.")
            message = followed_by(message, mend)
        owner = (terms.rule,) if terms.rule and is_shared(table[index + 1]) else (area.id, terms.start)
        values = (value for flaw in both for value in flaw.values)
        # A sound second edge clears the second tier, which leaves the first.
        suspect = 0 if index == 0 and len(both) == 1 and len(table) > 2 else index + 1
        yield Suspicion(
            doubt(first.where, message, first.kind, *owner, *values),
            _mended(terms, table, suspect, meet=first.kind == "tier-gap", both_edges=len(both) > 1),
            frozenset(key_of(flaw.kind, area.id, terms.start, *flaw.values) for flaw in both),
        )


def _flaw(lower: Tier, upper: Tier) -> _Flaw | None:
    if not lower.base_unit_price:  # the formula gives the prices
        return None
    if (edge := lower.up_to) and lower.basic_charge is not None and upper.basic_charge is not None:
        below, above = _charge(lower, edge), _charge(upper, edge)
        if abs(above - below) > _GAP + _GAP_PER_M3 * edge:
            message = msg(
                'At {usage} m3, "{lower}" gives {below} yen and "{upper}" gives {above} yen.',
                usage=edge,
                lower=lower.name,
                below=below,
                upper=upper.name,
                above=above,
            )
            return _Flaw("tier-gap", upper.where, message, (upper.name, above - below))
    if upper.base_unit_price > lower.base_unit_price:
        message = msg(
            'The base unit price of "{upper}" is above that of "{lower}". Prices usually fall: check both.',
            upper=upper.name,
            lower=lower.name,
        )
        return _Flaw("tier-order", upper.where, message, (upper.name, upper.base_unit_price))
    if is_far(lower.base_unit_price, upper.base_unit_price, _FAR):
        message = msg(
            'The base unit prices of "{lower}" and "{upper}" are far apart. Check both for a slipped digit.',
            lower=lower.name,
            upper=upper.name,
        )
        return _Flaw(
            "far-tier", lower.where, message, (upper.name, lower.base_unit_price, upper.base_unit_price)
        )
    return None


def _charge(tier: Tier, usage: Figure) -> Figure:
    return (tier.basic_charge or ZERO) + tier.base_unit_price * usage


def _mended(terms: Terms, table: Table, index: int, *, meet: bool, both_edges: bool) -> Supposition:
    tier, beside = table[index], table[index - 1 if index else 1]
    start = (table[index - 1].up_to or ZERO) if index else ZERO
    if meet:
        edge, price = start or tier.up_to or ZERO, tier.base_unit_price
        if both_edges and (end := tier.up_to):
            price = (_charge(table[index + 1], end) - _charge(beside, edge)) / (end - edge)
        mended = replace(tier, basic_charge=_charge(beside, edge) - price * edge, base_unit_price=price)
        words = msg('the charges of "{tier}" moved so that the bills meet', tier=tier.name)
    else:
        mended = replace(tier, base_unit_price=beside.base_unit_price)
        words = msg('"{tier}" at the base unit price of "{other}"', tier=tier.name, other=beside.name)

    def swap(tiers: Table) -> Table:
        return tuple(mended if other is tier else other for other in tiers)

    seasons = tuple(replace(season, tiers=swap(season.tiers)) for season in terms.seasons)
    return Supposition(
        words, replace(terms, tiers=swap(terms.tiers), seasons=seasons), usage=tier.up_to or start + ONE
    )
