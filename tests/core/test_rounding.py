import decimal
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gasnotice.core.figures import Figure
from gasnotice.core.rounding import Mode, Rounding

REFERENCE = {
    Mode.DOWN: decimal.ROUND_DOWN,
    Mode.UP: decimal.ROUND_UP,
    Mode.HALF_UP: decimal.ROUND_HALF_UP,
    Mode.FLOOR: decimal.ROUND_FLOOR,
}


@pytest.mark.parametrize(
    ("value", "mode", "step", "expected"),
    [
        ("-10950", "down", "100", "-10900"),
        ("-14.784", "floor", "0.01", "-14.79"),
        ("-14.784", "down", "0.01", "-14.78"),
        ("39.732", "floor", "0.01", "39.73"),
        ("84715", "half-up", "10", "84720"),
        ("-2.5", "half-up", "1", "-3"),
        ("16.3601", "up", "0.01", "16.37"),
        ("-50", "down", "100", "0"),
        ("-0.001", "half-up", "0.01", "0.00"),
        ("0.210", "none", "1", "0.210"),
    ],
)
def test_examples(value, mode, step, expected):
    assert str(Rounding(Mode(mode), Figure.of(step)).apply(Figure.of(value))) == expected


@given(
    steps=st.integers(-(10**6), 10**6),
    beyond=st.sampled_from(["0", "0.000001", "0.499999", "0.5", "0.500001", "0.999999"]),
    mode=st.sampled_from(list(REFERENCE)),
    step=st.sampled_from(["0.01", "0.1", "0.5", "1", "5", "10", "100"]),
)
def test_agrees_with_the_decimal_module_at_every_edge(steps, beyond, mode, step):
    count = steps + Decimal(beyond)
    rounded = Rounding(mode, Figure.of(step)).apply(Figure.of(f"{count * Decimal(step):f}"))
    assert Decimal(str(rounded)) == count.quantize(1, REFERENCE[mode]) * Decimal(step)
    assert rounded or not str(rounded).startswith("-")
