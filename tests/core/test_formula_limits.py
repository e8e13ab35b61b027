"""The largest formulas and results that are taken, and the parts that a printed working needs."""

import pytest

from gasnotice.core.figures import Figure
from gasnotice.core.formula_parser import parse_formula
from gasnotice.core.formulas import Name, names_in, operands, work
from gasnotice.core.problems import Fault
from gasnotice.core.rounding import DOWN_TO_YEN


def worked(text):
    return work(parse_formula(text).tree, {}, DOWN_TO_YEN)


@pytest.mark.parametrize(
    ("largest", "value", "too_large"),
    [
        ("1." + "0" * 998, 1, "1." + "0" * 999),
        ("1" + "+1" * 100, 101, "1" + "+1" * 101),
        ("(" * 20 + "1" + ")" * 20, 1, "(" * 21 + "1" + ")" * 21),
        ("-" * 20 + "1", 1, "-" * 21 + "1"),
        ("max(1," * 20 + "1" + ")" * 20, 1, "max(1," * 21 + "1" + ")" * 21),
        ("999999999999999.5", 10**15 - 1, "1000000000000000"),
    ],
    ids=["characters", "operators", "brackets", "signs", "functions", "digits"],
)
def test_each_limit_takes_its_edge_and_no_more(largest, value, too_large):
    assert worked(largest).value.value == value
    with pytest.raises(Fault) as failure:
        worked(too_large)
    assert failure.value.message.template


def test_a_step_keeps_its_formula_and_its_result_before_rounding():
    step = worked("7 / 2")
    assert (step.tree, step.rounding) == (parse_formula("7 / 2").tree, DOWN_TO_YEN)
    assert (step.exact, step.value) == (Figure.of("3.5"), Figure.of(3))


def test_the_terms_of_a_sum_and_its_names_are_in_reading_order():
    tree = parse_formula("b + a * b + (c + d)").tree
    assert operands(tree, "+") == [Name("b"), parse_formula("a * b").tree, Name("c"), Name("d")]
    assert (operands(tree, "*"), names_in(tree)) == ([tree], ["b", "a", "c", "d"])
