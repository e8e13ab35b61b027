"""Figures keep the decimals that they were written with."""

import pytest

from gasnotice.core.figures import Figure, mean, percent
from gasnotice.core.rounding import NO_ROUNDING, Mode, Rounding

THIRD = Figure.of(1) / Figure.of(3)


def test_a_sign_or_a_mean_keeps_the_decimals():
    figure = Figure.of("-2.50")
    assert [str(-figure), str(abs(figure)), str(mean([figure, Figure.of("4.5")]))] == ["2.50", "2.50", "1.00"]


@pytest.mark.parametrize(("divisor", "places"), [(1, 0), (4, 2), (8, None)])
def test_the_decimals_that_show_a_figure_whole(divisor, places):
    assert (Figure.of(1) / Figure.of(divisor)).needed_places(2) == places


def test_a_figure_that_does_not_end_is_cut_toward_zero():
    assert [(-THIRD - THIRD).digits(3), Figure.of("0.50").digits(3)] == ["-0.666", "0.50"]
    assert str(THIRD) == THIRD.digits() == "0." + "3" * 20


def test_rates_and_roundings_are_spelt_as_in_the_terms():
    assert percent(Figure.of("0.125")) == "12.5%"
    assert [str(NO_ROUNDING), str(Rounding(Mode.FLOOR, Figure.of("0.01")))] == ["none", "floor 0.01"]


@pytest.mark.parametrize(("text", "mode"), [("-0.1", Mode.UP), ("0", Mode.DOWN), ("0.1", Mode.DOWN)])
def test_floor_is_printed_as_rounding_up_only_below_zero(text, mode):
    assert Rounding(Mode.FLOOR).mode_for(Figure.of(text)) is mode
