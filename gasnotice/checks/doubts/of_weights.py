"""The weights in an average price's formula, which should add up to about 1."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.checks.doubts.suspicion import (
    Supposition,
    Suspicion,
    in_place_of,
    point_moved,
    significant_digits,
)
from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.formulas import Formula, Name, Negation, Node, Operation, Rounded, names_in, operands
from gasnotice.core.problems import msg
from gasnotice.core.terms import FuelRule, Terms

# They also convert between heating values, so published ones add up to anything from 0.99 to 1.01.
_LEEWAY = Figure.of("0.03")


class _Share(NamedTuple):
    term: Node
    weight: Figure


def about_weights(owner: str, terms: Terms, rule: FuelRule) -> Suspicion | None:
    for addends in _sums(rule.average.tree):
        shares = _shares(addends, rule)
        weights = tuple(share.weight for share in shares)
        total = sum(weights, ZERO)
        if shares and not _make_one(weights):
            message = msg(
                "The weights in the formula ({weights}) add up to {total}, where about 1 is usual. "
                "Check them against the supply terms.",
                weights=weights,
                total=total,
            )
            problem = doubt(terms.where("average"), message, "weight-sum", owner, *weights)
            return Suspicion(problem, _mended(terms, rule, shares, total))
    return None


def _make_one(weights: Collection[Figure]) -> bool:
    """A route's price and its freight may each carry its weight, and a cost may be marked up beside them."""
    fractions = [weight for weight in weights if weight < ONE]
    readings = (weights, set(weights), fractions if len(fractions) > 1 else weights)
    return any(abs(sum(reading, ZERO) - ONE) <= _LEEWAY for reading in readings)


def _sums(node: Node) -> Iterator[list[Node]]:
    addends = operands(node, "+")
    if len(addends) > 1:
        yield addends
    for addend in addends:
        if isinstance(addend, Operation):
            yield from _sums(addend.left)
            yield from _sums(addend.right)
        elif isinstance(addend, Negation | Rounded):
            yield from _sums(addend.operand)


def _shares(addends: list[Node], rule: FuelRule) -> list[_Share]:
    """Each fuel's weight, or None unless the sum is a mix. Unweighted terms, like freight, are left out."""
    shares = [_Share(term, weight) for term in addends if (weight := _weight(term))]
    units_only = all(_converts_a_unit(share.weight) for share in shares)
    if units_only or all(share.weight >= ONE for share in shares):
        return []
    if len(shares) > 1:
        return shares
    units = {source.unit for source in rule.inputs}
    bare = [_Share(term, ONE) for term in addends if isinstance(term, Name)]
    if bare and len(addends) == len(rule.inputs) == 2 and len(units) == 1:  # one of two fuels lost its weight
        return shares + bare
    return []


def _weight(term: Node) -> Figure | None:
    """The smallest number that it is multiplied by: in CP * 1000 * 0.7, the other converts a unit."""
    if isinstance(term, Rounded):
        return _weight(term.operand)
    if isinstance(term, Operation) and term.operator == "/":
        return _weight(term.left) if isinstance(term.right, Figure) and term.right > Figure.of(100) else None
    numbers = [factor for factor in operands(term, "*") if isinstance(factor, Figure)]
    weights = [number for number in numbers if not _converts_a_unit(number)] or numbers
    return min(weights) if weights and names_in(term) else None


def _converts_a_unit(number: Figure) -> bool:
    return significant_digits(number) == "1"


def _mended(terms: Terms, rule: FuelRule, shares: list[_Share], total: Figure) -> Supposition:
    """A weight whose decimal point would mend the sum, or else the largest, takes up the difference."""
    needed = {share: ONE - total + share.weight for share in shares if total - share.weight < ONE}
    moved = {share: point_moved(share.weight, weight) for share, weight in needed.items()}
    slipped = [share for share in needed if abs(moved[share] - needed[share]) <= _LEEWAY]
    if not needed:
        scaled = Operation("/", rule.average.tree, total)
        return Supposition(msg("the average divided by that sum"), _with_tree(terms, rule, scaled))
    share = slipped[0] if slipped else max(needed, key=lambda share: share.weight)
    weight = moved[share] if slipped else needed[share]
    tree = _replaced(rule.average.tree, share.term, Operation("*", share.term, weight / share.weight))
    return Supposition(in_place_of(weight, share.weight), _with_tree(terms, rule, tree))


def _with_tree(terms: Terms, rule: FuelRule, tree: Node) -> Terms:
    return replace(terms, fuel=replace(rule, average=Formula(rule.average.text, tree)))


def _replaced(node: Node, old: Node, new: Node) -> Node:
    if node is old:
        return new
    if isinstance(node, Operation):
        return replace(node, left=_replaced(node.left, old, new), right=_replaced(node.right, old, new))
    if isinstance(node, Negation | Rounded):
        return replace(node, operand=_replaced(node.operand, old, new))
    return node
