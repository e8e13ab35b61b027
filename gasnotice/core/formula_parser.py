"""Text into a formula's tree. Nothing here is ever passed to `eval`."""

import re
import unicodedata
from functools import lru_cache

from gasnotice.core.figures import Figure
from gasnotice.core.formulas import Formula, Name, Negation, Node, Operation, Rounded
from gasnotice.core.problems import Fault, msg, suggestion
from gasnotice.core.rounding import Mode, Rounding

MAX_LENGTH = 1000
MAX_OPERATORS = 100
MAX_DEPTH = 20

NAME = re.compile(r"[^\W\d][\w・]*")
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\S")
_SIGNS = str.maketrans("×÷−‐–、", "*/---,")
_MODES = {"down": Mode.DOWN, "up": Mode.UP, "half_up": Mode.HALF_UP, "floor": Mode.FLOOR}
_FUNCTIONS = ("min", "max", *_MODES)
_END = ""


@lru_cache(maxsize=256)
def parse_formula(text: str) -> Formula:
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_SIGNS).split())
    if len(text) > MAX_LENGTH or sum(map(text.count, "+-*/,")) > MAX_OPERATORS:
        raise Fault(
            msg(
                "The formula is over {length} characters or {operators} operators. Shorten it.",
                length=MAX_LENGTH,
                operators=MAX_OPERATORS,
            )
        )
    parser = _Parser(_TOKEN.findall(text))
    tree = parser.sum(0)
    parser.expect(_END)
    return Formula(text, tree)


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self._tokens = [_END, *reversed(tokens)]

    def _take(self, *wanted: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in wanted else None

    def expect(self, token: str) -> None:
        if self._take(token) is None:
            raise _unexpected(self._tokens[-1])

    def sum(self, depth: int) -> Node:
        node = self._product(depth)
        while symbol := self._take("+", "-"):
            node = Operation(symbol, node, self._product(depth))
        return node

    def _product(self, depth: int) -> Node:
        node = self._factor(depth)
        while symbol := self._take("*", "/"):
            node = Operation(symbol, node, self._factor(depth))
        return node

    def _factor(self, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise Fault(msg("The formula nests over {most} deep. Simplify it.", most=MAX_DEPTH))
        if self._take("-"):
            return Negation(self._factor(depth + 1))
        if self._take("("):
            node = self.sum(depth + 1)
            self.expect(")")
            return node
        token = self._tokens.pop()
        if _NUMBER.fullmatch(token):
            if re.match(r"0[0-9]", token):  # the tail of 1,000
                raise _unexpected(",")
            return Figure.of(token)
        if not NAME.fullmatch(token):
            raise _unexpected(token)
        return self._call(token, depth + 1) if self._take("(") else Name(token)

    def _call(self, function: str, depth: int) -> Node:
        if function not in _FUNCTIONS:
            hint = suggestion(function, _FUNCTIONS)
            raise Fault(msg('There is no function "{name}". {hint}', name=function, hint=hint))
        first = self.sum(depth)
        second = self.sum(depth) if self._take(",") else None
        if second is None or self._take(","):
            raise Fault(
                msg(
                    '"{name}" takes exactly two arguments. Give two, and write 1,000 as 1000.',
                    name=function,
                )
            )
        self.expect(")")
        if function not in _MODES:
            return Operation(function, first, second)
        if not isinstance(second, Figure) or not second:
            raise Fault(
                msg('The step of "{name}" must be a number above 0. Write {name}(x, 0.1).', name=function)
            )
        return Rounded(first, Rounding(_MODES[function], second))


def _unexpected(token: str) -> Fault:
    if token == _END:
        return Fault(msg("The formula ends too soon. Add the missing value or closing bracket."))
    if token == ",":
        return Fault(msg("A number in a formula cannot hold a comma. Write 1,000 as 1000."))
    return Fault(
        msg('"{token}" is out of place in the formula. Join numbers and names with + - * /.', token=token)
    )
