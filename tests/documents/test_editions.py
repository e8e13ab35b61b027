"""A notice that replaces another says why, and apologises only for a mistake."""

from dataclasses import replace
from datetime import date

import pytest

from gasnotice.core.months import Month
from gasnotice.core.notices import Correction, Difference
from gasnotice.documents.papers.notice_pdf import NoticePdf, notice_html
from gasnotice.documents.site.area_page import Link
from tests.documents.reading import DOCUMENTS, Reader, assert_says, words
from tests.pdfs import pdf_prose

FEBRUARY, MARCH, APRIL = (Month(2026, number) for number in (2, 3, 4))
PRICE = Difference(("tiers", "B", "unit_price"), "474.80", "447.80")
MISTAKE = Correction(MARCH, date(2026, 2, 10), "入力を確かめたため", (PRICE,))


def text(office, document, *corrections):
    return Reader(office.data).text(document, "east", "2026-03", corrections=corrections)


@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_correction_says_that_the_announced_price_was_wrong(office, document):
    said = "訂正版 お知らせした料金に誤りがありました お詫び 入力を確かめたため 誤474.80円→正447.80円"
    assert_says(text(office, document, MISTAKE), said, "検針分に誤り 変更版")


@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_change_has_no_apology(office, document):
    said = "変更版 入力を確かめたため 変更前474.80円→変更後447.80円"
    assert_says(text(office, document, replace(MISTAKE, mistake=False)), said, "訂正 誤 お詫び")


@pytest.mark.parametrize("document", ["estate", "handout", "site"])
def test_one_edition_of_both_kinds_says_which_figure_was_wrong(office, document):
    price = Difference(("tiers", "B", "unit_price"), "450.00", "454.40")
    wrong = replace(MISTAKE, month=FEBRUARY, differences=(price,))
    said = text(office, document, wrong, replace(MISTAKE, mistake=False, reason="支援が増えたため"))
    assert_says(
        said,
        "誤450.00円→正454.40円 変更前474.80円→変更後447.80円"
        " 入力を確かめたため（訂正）／支援が増えたため（変更）",
    )
    assert said.count("再発行") == 1


def test_the_sites_first_card_leaves_the_working_to_the_notice(office):
    average = Difference(("average_price",), "88000", "82000")
    correction = replace(MISTAKE, month=FEBRUARY, differences=(average, PRICE))
    assert_says(text(office, "site", correction), "誤474.80円→正447.80円ほか", "88,000")


def test_a_changed_figure_has_the_name_and_the_tax_basis_of_the_page(office):
    office.edit("unit: 円/t}", "unit: 円/t, label: 輸入価格}")
    office.edit("    tax_rate", "    prices_include_tax: false\n    tax_rate")
    differences = (
        Difference(("inputs", "P", "2026-02"), "78000", "79000"),
        Difference(("subsidy",), "5.46", "9.10"),
    )
    said = text(office, "estate", replace(MISTAKE, differences=differences))
    assert_says(said, "輸入価格（2026年2月）誤78,000 値引き単価（税抜）誤5.46円")


def test_a_change_of_wording_or_of_the_working_is_not_called_a_wrong_price(office):
    average = Difference(("average_price",), "78990", "79000")
    for differences in ((), (average,)):
        said = text(office, "estate", replace(MISTAKE, differences=differences))
        assert_says(said, "記載に誤りがありました 入力を確かめたため", "料金に誤り")


def test_a_recorded_setting_is_put_into_japanese(office):
    rounding = Difference(("bill_rounding",), "half-up 1", "down 10")
    said = text(office, "estate", replace(MISTAKE, differences=(rounding,)))
    assert "誤1円未満四捨五入→正10円未満切り捨て" in said


def test_a_month_that_is_no_longer_supplied(office):
    dropped = Correction(APRIL, date(2026, 2, 10), "供給を終了するため", (), mistake=False, dropped=True)
    assert_says(
        text(office, "estate", dropped), "2026年4月検針分にはこの料金を適用しない 供給を終了するため", "訂正"
    )


def two_months(reader):
    notice = reader.notice("east", "2026-03", corrections=(MISTAKE,))
    return replace(notice, pages=reader.notice("east", "2026-02").pages + notice.pages)


def test_the_first_page_explains_a_correction_to_a_later_one(office):
    reader = Reader(office.data)
    _, first, second = map(words, notice_html(reader.press, two_months(reader)).split("<section"))
    for page in (first, second):
        assert_says(page, "入力を確かめたため 誤474.80円→正447.80円")


def test_a_cover_gives_the_answer_and_the_correction_first(office):
    office.add("cover: true")
    reader = Reader(office.data)
    cover, first, second = pdf_prose(NoticePdf(two_months(reader)).make(reader.press))
    assert_says(cover, "月10㎥で5,878円 前月より66円安くなります 入力を確かめたため 正447.80円")
    assert_says(first, "【前月分】 表紙のほか、全部で2ページ 1/2", "入力を確かめたため")
    assert_says(second, "【今月分】 正447.80円")


def test_the_site_marks_each_edition_and_links_what_else_there_is(office):
    reader = Reader(office.data)
    html = reader.area_page(
        reader.notice("east", "2026-03"),
        archive=(Link(FEBRUARY, "2.pdf", ("変更版",)), Link(MARCH, "3.pdf", ("訂正版",))),
        letters=(Link(MARCH, "letter.pdf"),),
        price_list=Link(MARCH, "../list.pdf"),
        comparison="../plans.html",
    )
    assert_says(words(html), "2月検針分（PDF）変更版 3月検針分（PDF）訂正版 3月検針分からの改定 料金一覧")
    assert_says(html, 'href="letter.pdf" href="../list.pdf" href="../plans.html" id="calculator"')


def test_a_closed_estates_page_does_not_pass_for_current(office):
    reader = Reader(office.data)
    html = reader.area_page(reader.notice("east", "2026-03"), ends=MARCH)
    assert_says(words(html), "【供給終了】 2026年3月検針分をもって終了 料金の計算", "今月 来月")


def test_a_lower_unit_price_does_not_hide_a_higher_basic_charge(office):
    differences = (
        Difference(("tiers", "A", "basic_charge"), "900", "1000"),
        Difference(("tiers", "A", "unit_price"), "510.30", "497.80"),
    )
    said = text(office, "handout", replace(MISTAKE, differences=differences))
    assert_says(said, "料金表Aの基本料金誤900.00円→正1,000.00円 誤510.30円→正497.80円")


def test_a_figure_of_another_month_is_called_so_and_a_subsidy_has_its_tax(office):
    flat = Difference(("contract_subsidy",), "0", "1000")
    said = text(office, "estate", replace(MISTAKE, month=FEBRUARY, differences=(flat,)))
    assert "2月検針分定額の値引き（税込）誤0円→正1,100円" in said


@pytest.mark.parametrize("document", DOCUMENTS)
def test_several_editions_have_one_box_from_what_was_told_to_what_is_right(office, document):
    first = replace(MISTAKE, reason="一度目", differences=(replace(PRICE, old="484.80", new="474.80"),))
    said = text(office, document, replace(first, day=date(2026, 2, 3)), MISTAKE)
    assert_says(
        said,
        "一度目／入力を確かめたため 誤484.80円（前回は474.80円）→正447.80円 2月10日",
        "正474.80円 2月3日",
    )
    assert said.count("お詫び") == 1


def test_a_figure_that_came_back_is_told_to_those_who_have_the_edition_between(office):
    first = replace(MISTAKE, differences=(replace(PRICE, old="447.80", new="474.80"),))
    assert_says(text(office, "handout", first, MISTAKE), "誤474.80円→正447.80円", "前回は")


def test_a_change_after_a_correction_is_not_called_wrong(office):
    first = replace(MISTAKE, differences=(replace(PRICE, old="484.80", new="474.80"),))
    said = text(office, "handout", first, replace(MISTAKE, mistake=False))
    assert_says(said, "【訂正・変更】 お詫び 変更前484.80円（前回は474.80円）→変更後447.80円", "誤4")


def test_the_handout_gives_the_price_before_the_correction(office):
    said = text(office, "handout", MISTAKE)
    assert said.index("5,878円") < said.index("お詫び")


def test_a_new_edition_does_not_say_that_its_figures_were_settled_today(office):
    office.write("market/days.csv", "年月,日\n2026-03,2026-02-05\n")
    office.add("issue_dates: days/日")
    assert "本日確定" in text(office, "release")
    assert "本日" not in text(office, "release", MISTAKE)


def test_the_site_does_not_give_next_months_method_for_this_months(office):
    office.edit("  west:", "      - {from: 2026-03, rule: plain, fixed_prices: true}\n  west:")
    reader = Reader(office.data)
    both = reader.notice("east", "2026-03").history
    said = "2月検針分：従量料金単価は、原料の輸入価格 3月検針分：従量料金単価に、月ごとの調整はありません"
    assert_says(words(reader.area_page(reader.notice("east", "2026-02"), history=both)), said)


def test_a_later_edition_that_moves_no_price_leaves_the_price_standing(office):
    later = replace(MISTAKE, reason="確定", differences=(Difference(("average_price",), "78990", "79000"),))
    assert_says(text(office, "handout", MISTAKE, later), "正447.80円", "前回は")
