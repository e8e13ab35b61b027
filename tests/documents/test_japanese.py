"""One form of each word, one setting for each name, and nothing said of a figure that is not so."""

import pytest

from gasnotice.desk.settings.sentence_screens import PLACEHOLDER_NAMES
from gasnotice.documents.site.notice_page import NoticePage
from gasnotice.inputs.sentence_book import PLACEHOLDER, standard_wording
from tests.documents.reading import DOCUMENTS, LAYOUTS, Reader, assert_says
from tests.helpers import EDGES, SAMPLES

SUBSIDISED = "年月,P,S\n2025-12,81000,5\n2026-01,82000,10\n2026-02,,10\n"


def everything(reader, area, month):
    return "".join(reader.text(document, area, month) for document in DOCUMENTS)


@pytest.mark.parametrize(
    ("folder", "area", "month"),
    [(SAMPLES, "miyatani", "2026-03"), (SAMPLES, "citygas", "2026-08"), (EDGES, "lp", "2026-03")],
)
def test_one_form_of_each_word(folder, area, month):
    assert_says(
        everything(Reader(folder), area, month),
        "か月 お客さま 税込",
        "ヶ月 お客様 税込み 税抜き ▲ － − 今月の",
    )


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ("wording: {terms_name: 料金規程, subsidy_name: 当社の還元}", "料金規程より 当社の還元による"),
        ("kind: lp", "ご契約書面より 料金支援による"),
        ("kind: lp\nwording: {terms_name: 14条書面}", "14条書面より"),
    ],
)
def test_one_setting_changes_a_name_everywhere(office, setting, said):
    office.write("market/fuel.csv", SUBSIDISED)
    office.edit("    tax_rate", "    subsidy: fuel/S\n    tax_rate")
    office.edit("base_price: 70000", "tiers: none")
    office.add(setting)
    reader = Reader(office.data)
    assert_says(
        everything(reader, "east", "2026-02") + everything(reader, "west", "2026-02"), said, "約款 国"
    )


@pytest.mark.parametrize(("unit", "said"), [("円/t", "1トンあたり100円"), ("円/kg", "1kgあたり100円")])
def test_the_hundred_yen_has_its_unit(office, unit, said):
    office.edit("    tax_rate", f"    price_unit: {unit}\n    tax_rate")
    for layout in LAYOUTS:
        assert said in Reader(office.data).text(layout, "east", "2026-02")


@pytest.mark.parametrize(("months", "day"), [("-2", "2026年1月1日"), ("-1..0", "2026年2月1日")])
def test_a_default_date_waits_for_the_inputs(office, months, day):
    office.edit("months: -1", f"months: {months}")
    for document in (*LAYOUTS[::2], "handout"):
        assert day in Reader(office.data).text(document, "east", "2026-02")


def test_a_provisional_figure_is_printed_as_one(office):
    office.write(
        "market/fuel.csv", "年月,P,発行日\n2025-12,81000,\n2026-01,82000(速報),\n2026-02,,2026-01-30\n"
    )
    office.add("issue_dates: fuel/発行日\nera: false")
    reader = Reader(office.data)
    for document in DOCUMENTS:
        assert_says(reader.text(document, "east", "2026-02"), "P（2026年1月）は速報値です", "確定")
        assert "速報" not in reader.text(document, "east", "2026-01")


def test_a_notices_web_page_holds_its_own_logo():
    reader = Reader(EDGES)
    html = NoticePage(reader.notice("level", "2026-03")).make(reader.press).decode()
    assert_says(html, 'src="data:image/svg+xml;base64,', 'src="logo')


def test_the_desk_has_one_japanese_name_for_each_placeholder():
    used = {match[0] for sentence in standard_wording().values() for match in PLACEHOLDER.finditer(sentence)}
    assert used - set(PLACEHOLDER_NAMES) == set()
    assert len(set(PLACEHOLDER_NAMES.values())) == len(PLACEHOLDER_NAMES)
