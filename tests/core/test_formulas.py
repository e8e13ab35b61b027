from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gasnotice.core.figures import Figure
from gasnotice.core.formula_parser import parse_formula
from gasnotice.core.formulas import names_in, work
from gasnotice.core.problems import Fault
from gasnotice.core.rounding import NO_ROUNDING


def value(text):
    tree = parse_formula(text).tree
    return work(tree, dict.fromkeys(names_in(tree), Figure.of(7)), NO_ROUNDING).value.value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 / 3 * 3", 1),
        ("0.1 + 0.2", Fraction(3, 10)),
        ("10 - 4 - 3", 3),
        ("24 / 4 / 2", 3),
        ("2 + 3 * -4", -10),
        ("（運賃＋３）×２÷４", 5),
        ("min(x, 5) + max(x, 5)", 12),
        ("half_up(x / 3, 0.1)", Fraction(23, 10)),
        ("floor(-x / 3, 1) * 10 + down(-x / 3, 1)", -32),
    ],
)
def test_values(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("max(x, 1,000)", "exactly two"),
        ("x * 1,000", "comma"),
        ("max(1,000)", "comma"),
        ("(x + 1", "ends too soon"),
        ("x ** 2", "out of place"),
        ("__import__('os')", "no function"),
        ("down(x, 0)", "above 0"),
        ("1 / (x - 7)", "divides by zero"),
        ("(" * 30 + "1" + ")" * 30, "nests"),
        ("1+" * 200 + "1", "Shorten"),
    ],
)
def test_faults(text, cause):
    with pytest.raises(Fault) as caught:
        value(text)
    assert cause in caught.value.message.template


NUMBERS = st.integers(1, 99).map(lambda n: (str(n), Fraction(n)))


def joined(parts):
    (left, a), sign, (right, b) = parts
    return f"({left} {sign} {right})", {"+": a + b, "-": a - b, "*": a * b}[sign]


@given(
    st.recursive(NUMBERS, lambda one: st.tuples(one, st.sampled_from("+-*"), one).map(joined), max_leaves=7)
)
def test_any_sum_has_its_arithmetic_value(case):
    assert value(case[0]) == case[1]


@given(
    st.lists(st.sampled_from([*"()+-*/,. 0１x×²", "min", "half_up", "1.5", "運賃"]), max_size=14).map("".join)
)
def test_any_text_is_a_value_or_a_fault(text):
    with suppress(Fault):
        assert isinstance(value(text), Fraction)
