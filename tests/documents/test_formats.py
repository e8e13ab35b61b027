from datetime import date

import pytest

from gasnotice.core.figures import Figure
from gasnotice.core.rounding import Mode, Rounding
from gasnotice.documents.wording.formats import Calendar, number, price, rounding_words


def test_figures_keep_their_digits():
    texts = [number(Figure.of(text)) for text in ("0.9857", "0.210", "-10900", "123456789012345678901.5")]
    assert texts == ["0.9857", "0.210", "-10,900", "123,456,789,012,345,678,901.5"]
    assert price(Figure.of("1562")) == "1,562.00"


def test_a_figure_that_does_not_end_is_cut_and_marked():
    assert number(Figure.of(-2) / Figure.of(3)) == "-0.6666…"


@pytest.mark.parametrize(
    ("day", "expected"),
    [
        (date(2019, 4, 30), "平成31年4月30日"),
        (date(2019, 5, 1), "令和元年5月1日"),
        (date(2026, 2, 1), "令和8年2月1日"),
    ],
)
def test_eras(day, expected):
    assert Calendar(era=True).day(day) == expected


@pytest.mark.parametrize(
    ("mode", "step", "value", "words"),
    [
        ("floor", "0.01", "1", "小数点第3位以下切り捨て"),
        ("floor", "0.01", "-1", "小数点第3位以下切り上げ"),
        ("down", "100", "-1", "100円未満切り捨て"),
        ("half-up", "0.1", "1", "小数点第2位を四捨五入"),
        ("up", "5", "1", "5円単位に切り上げ"),
    ],
)
def test_rounding_words(mode, step, value, words):
    assert rounding_words(Rounding(Mode(mode), Figure.of(step)), Figure.of(value)) == words
