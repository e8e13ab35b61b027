import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import SUPPLIER

AS_SAVED = {
    "bom and crlf": SUPPLIER.replace("\n", "\r\n").encode("utf-8-sig"),
    "cp932": SUPPLIER.encode("cp932"),
    "full-width colon": SUPPLIER.replace("base_price: 80000", "base_price：８０，０００"),
    "full-width space": SUPPLIER.replace("tax_rate: 10%", "tax_rate:　10%　# 税率"),
    "no-break space": SUPPLIER.replace("tax_rate: ", "tax_rate:\u00a0"),
    "quotes": SUPPLIER.replace("0.200", '"0.200"'),
    "era": SUPPLIER.replace("2026-01", "令和8年1月分"),
}


@pytest.mark.parametrize("content", AS_SAVED.values(), ids=AS_SAVED)
def test_as_notepad_saves_it(office, content):
    office.write("suppliers/gas.yaml", content)
    assert office.calc()["adjustment"] == "4.40"  # 0.2 × 20 × 1.1


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("format: 1", "format: 2", 1, "reads format 1"),
        ("estate", "estat", 2, 'Did you mean "estate"?'),
        ("fuel/P", "fule/P", 7, 'Did you mean "fuel"?'),
        ("average: P", "average: Q", 8, '"Q", which is not defined'),
        ("    average: P", "　　average: P", 8, "full-width space"),
        ("coefficient", "coeficient", 12, 'Did you mean "coefficient"?'),
        ("    tax_rate: 10%", "    tax_rate: 10%\n    tax_rate: 8%", 15, "given twice"),
        ("10%", "0.1", 14, "not a percentage"),
        ("floor 0.01", "flor 0.01", 13, 'Did you mean "floor"?'),
        ("1400", "1,400.00", 17, "write 1,562.00 as 1562.00"),
        ("{name: B,", "{name: B, up_to: 30,", 17, "Remove its up_to"),
        ("  east:", "  ../east:", 19, "cannot be an id"),
        ("rule: plain", "rule: plane", 23, 'Did you mean "plain"?'),
        ("rule: plain", "rule: plain\n        until: 2025-12", 24, "until is before from"),
        (
            "rule: plain",
            "rule: plain\n        until: 2026-03\n      - {from: 2026-03, rule: plain}",
            25,
            "overlap",
        ),
        ("base_price: 70000", "cap: 130000\n        cap_ratio: 160%", 29, "128000"),
        ("base_price: 70000", "base_price: 330000", 16, "not above zero"),
        ("pages: 0", "pages: 0\nwording: {estate_title: '{mnth}'}", 4, 'Did you mean "month"?'),
        ("pages: 0", "pages: 0\nlogo: ../logo.png", 4, "There is no file"),
    ],
)
def test_problems_name_their_line(office, old, new, line, cause):
    office.edit(old, new)
    assert any(f"gas.yaml:{line} " in text and cause in text for text in office.errors().splitlines())


def test_one_pass_finds_every_problem(office):
    office.edit("name: 東団地", "nmae: 東団地")
    office.edit("70000", "7,0000")
    office.write("market/other.csv", "年月,X\n2026-01,1\n2026-01,2\n")
    errors = office.errors()
    assert all(cause in errors for cause in ("nmae", "impossible place", "given twice"))


def test_an_error_stops_only_its_own_area(office):
    office.edit("70000", "七万")
    assert office.calc("east")["adjustment"] == "4.40"
    assert office.run("calc", "west").code == 1


def test_an_id_in_two_files(office):
    office.write("suppliers/second.yaml", SUPPLIER)
    assert 'The area id "east" is also used at' in office.errors()


@pytest.mark.parametrize(
    "content",
    [
        "a: " + "[" * 100 + "]" * 100,
        "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(12)),
        "a: &a x\nb: [" + "*a," * 11_000 + "]",
    ],
    ids=["nesting", "expansion", "aliases"],
)
def test_limits(office, content):
    office.write("suppliers/gas.yaml", content)
    assert "past a limit" in office.errors()


@settings(max_examples=200)
@given(
    st.integers(0, len(SUPPLIER)),
    st.integers(0, 12),
    st.lists(st.sampled_from([*":-[]{}&*!|>'\"#,\n\t 　：0", "none", "\n  "]), max_size=3).map("".join),
)
def test_any_damage_gives_a_result_or_a_message(office, start, length, noise):
    office.write("suppliers/gas.yaml", SUPPLIER[:start] + noise + SUPPLIER[start + length :])
    result = office.run("calc", "east", "--month", "2026-02", "--json")
    assert result.code == 0 or "Error: " in result.err
