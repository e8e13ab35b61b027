"""A formula's tree. The result and the printed working both come from it."""

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Fault, msg
from gasnotice.core.rounding import Rounding

LARGEST = 10**15


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Negation:
    operand: "Node"


@dataclass(frozen=True)
class Operation:
    operator: str  # + - * / min max
    left: "Node"
    right: "Node"


@dataclass(frozen=True)
class Rounded:
    operand: "Node"
    rounding: Rounding


Node = Figure | Name | Negation | Operation | Rounded

_OPERATORS: dict[str, Callable[[Figure, Figure], Figure]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "min": min,
    "max": max,
}


def evaluate(node: Node, values: Mapping[str, Figure]) -> Figure:
    match node:
        case Figure():
            return node
        case Name():
            return values[node.name]
        case Operation():
            return _OPERATORS[node.operator](evaluate(node.left, values), evaluate(node.right, values))
        case Negation():
            return -evaluate(node.operand, values)
        case Rounded():
            return node.rounding.apply(evaluate(node.operand, values))


def walk(node: Node) -> Iterator[Node]:
    """Every node, in reading order."""
    yield node
    if isinstance(node, Operation):
        yield from walk(node.left)
        yield from walk(node.right)
    elif isinstance(node, Negation | Rounded):
        yield from walk(node.operand)


def names_in(node: Node) -> list[str]:
    return list(dict.fromkeys(part.name for part in walk(node) if isinstance(part, Name)))


def operands(node: Node, symbol: str) -> list[Node]:
    """The terms of a sum (`+`) or the factors of a product (`*`)."""
    if isinstance(node, Operation) and node.operator == symbol:
        return operands(node.left, symbol) + operands(node.right, symbol)
    return [node]


@dataclass(frozen=True)
class Step:
    """A formula worked once: what went in, what came out, and the rounding after it."""

    tree: Node
    values: Mapping[str, Figure]
    exact: Figure
    rounding: Rounding
    value: Figure


def work(tree: Node, values: Mapping[str, Figure], rounding: Rounding) -> Step:
    try:
        exact = evaluate(tree, values)
    except ZeroDivisionError:
        raise Fault(msg("The formula divides by zero. Check the formula and the values it uses.")) from None
    if abs(exact.value.numerator) >= LARGEST * exact.value.denominator:
        raise Fault(msg("The formula's result has over 15 digits. Check the formula and the values it uses."))
    return Step(tree, values, exact, rounding, rounding.apply(exact))


@dataclass(frozen=True)
class Formula:
    text: str
    tree: Node = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self.text
