from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Fault
from gasnotice.inputs.spellings.dates import parse_month, parse_period
from gasnotice.inputs.spellings.numbers import parse_figure

FEBRUARY = """
2026-02|2026/2|2026.02|202602|2026年2月|２０２６年２月分|2026年2月検針分|2026-02-01|2026/2/1 0:00|2026年2月1日
|令和8年2月|令和八年二月|R8.2|r08/02|R8年2月|令8.2|㋿8年2月|R8.2.1|Feb-26|February 2026|46054|2/15/2026
"""


@pytest.mark.parametrize("text", FEBRUARY.replace("\n", "").split("|"))
def test_months(text):
    assert str(parse_month(text)) == "2026-02"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("令和元年5月", "2019-05"),
        ("H29.3～H29.5", "2017-03..2017-05"),
        ("2025-09..2025-11", "2025-09..2025-11"),
        ("2025年9月〜11月", "2025-09..2025-11"),
        ("2025/11～1", "2025-11..2026-01"),
        ("令和7年11月から8年1月", "2025-11..2026-01"),
        ("2025年11月～翌年1月分", "2025-11..2026-01"),
        ("2025/9/1-2025/11/30", "2025-09..2025-11"),
    ],
)
def test_periods(text, expected):
    assert str(parse_period(text)) == expected


@pytest.mark.parametrize(
    "text", ["", "2月", "2026", "2026-13", "26-02", "1/2/2026", "R0.1", "2026-02..2025-11"]
)
def test_unclear_months_are_refused(text):
    with pytest.raises(Fault):
        parse_period(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("9,700", "9700"),
        ("９，７００円", "9700"),
        ("¥9,700", "9700"),
        ("156.20 円/$", "156.20"),
        ("▲14.0", "-14.0"),
        ("△1,000", "-1000"),
        ("−0.210", "-0.210"),
        ("(14.0)", "-14.0"),
    ],
)
def test_figures(text, expected):
    assert str(parse_figure(text)) == expected


@pytest.mark.parametrize(
    "text",
    ["97,00", "1,2345", "0,700", "1.2.3", "9.7万円", "NaN", "1_0", "9.7E+03", "--1", "約100", "1" * 30],
)
def test_unclear_figures_are_refused(text):
    with pytest.raises(Fault):
        parse_figure(text)


@given(st.integers(-(10**12), 10**12), st.integers(0, 99))
def test_a_figure_with_separators_keeps_its_digits(whole, sen):
    assert str(parse_figure(f"{whole:,}.{sen:02}")) == f"{whole}.{sen:02}"


@given(
    st.lists(st.sampled_from([*"0129-/.,～ 年月日R十元▲円(²٣", "2026", "令和", "Feb"]), max_size=9).map(
        "".join
    )
)
def test_any_text_is_a_value_or_a_fault(text):
    with suppress(Fault):
        assert isinstance(parse_figure(text), Figure)
    with suppress(Fault):
        assert parse_period(text).length > 0
