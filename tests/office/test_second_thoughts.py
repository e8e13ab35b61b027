"""Correcting, changing and withdrawing."""

import pytest

from gasnotice.core.months import Month
from gasnotice.ledger.published_folder import Ledger
from tests.helpers import files_in

MARCH, APRIL = Month(2026, 3), Month(2026, 4)


@pytest.fixture
def company(company):
    company.does("publish --month 2026-03")
    return company


def editions(company, area="east"):
    return {str(month): one.edition for month, one in Ledger(company.data).stored(area).issues.items()}


def test_a_late_subsidy_is_a_change_with_no_apology(company):
    company.write("market/支援.csv", "年月,値引き\n2026-01,0\n2026-02,0\n2026-03,0\n2026-04,10\n")
    company.edit("    tax_rate", "    subsidy: 支援/値引き\n    tax_rate")
    company.does("publish --month 2026-03 --change 値引きが決まったため", "site", "handout --month 2026-03")
    text = company.proof("site/east/latest.pdf")
    assert all(part in text for part in ("変更版", "値引きが決まったため", "変更前", "495.60", "485.60"))
    assert not any(part in text for part in ("訂正", "お詫び", "誤"))
    assert "変更版" not in company.proof("handouts/east/east-2026-03.pdf")  # it does not print April


def test_the_earlier_edition_is_kept(company):
    company.edit("79000", "89000", "market/fuel.csv")
    company.does("publish --month 2026-03 --correct 入力の誤り")
    kept_folder = Ledger(company.data).kept_folder("east")
    first, second = (kept_folder.find(MARCH, edition).read().decode() for edition in (1, 2))
    assert ("訂正版" in first, "519.80" in first, "訂正版" in second, "519.80" in second) == (
        False,
        False,
        True,
        True,
    )


def test_only_notices_that_print_a_moved_month_get_an_edition(company):
    company.does("publish --month 2026-04", "publish --month 2026-05")
    company.edit("79000", "89000", "market/fuel.csv")
    company.does("publish east --month 2026-03 --correct 入力の誤り")
    assert editions(company) == {"2026-03": 2, "2026-04": 2, "2026-05": 1}
    assert editions(company, "west") == {"2026-03": 1, "2026-04": 1, "2026-05": 1}


def test_a_notice_is_never_drawn_again_with_a_figure_that_its_record_lacks(company):
    company.does("publish --month 2026-04")
    company.edit("79000", "89000", "market/fuel.csv")
    company.edit("77000", "87000", "market/fuel.csv")  # May, which only April's notice prints
    company.does("publish --month 2026-03 --correct 入力の誤り", "check")
    assert editions(company) == {"2026-03": 2, "2026-04": 2}


@pytest.mark.parametrize("option", ["--correct", "--change"])
def test_neither_issues_a_new_notice(company, option):
    company.edit("78000", "88000", "market/fuel.csv")
    before = files_in(company.data)
    result = company.run("publish", "--month", "2026-05", option, "入力の誤り")
    assert (result.code, files_in(company.data)) == (1, before)
    assert "whose figures have moved: 2026-03." in result.err


def test_an_edition_keeps_the_pages_that_went_out(company):
    company.edit("pages: -1..1", "pages: 0")
    company.edit("78000", "88000", "market/fuel.csv")
    company.does("publish --month 2026-03 --correct 入力の誤り", "check", "site")
    assert "517.60" in company.proof("site/east/latest.pdf")


def test_wording_alone_can_be_changed_once(company):
    change = ("publish", "--month", "2026-03", "--change", "電話番号を改めるため")
    assert "just as it went out" in company.run(*change).err
    company.edit("000-000-0001", "000-000-0002")
    assert company.run(*change).code == 0
    assert company.run(*change).code == 1
    company.does("site")
    for name in ("latest.pdf", "notice.html"):
        assert all(
            part in company.proof(f"site/east/{name}") for part in ("000-000-0002", "電話番号を改めるため")
        )


def test_a_change_marks_only_the_area_that_it_touches(company):
    company.edit("name: 西団地", "name: 西が丘団地")
    company.does("publish --month 2026-03 --change 名称を改めるため")
    assert (editions(company), editions(company, "west")) == ({"2026-03": 1}, {"2026-03": 2})


def test_an_estate_closes_after_next_months_page_went_out(company):
    company.edit("rule: plain\n  west", "rule: plain\n        until: 2026-03\n  west")
    assert "publish east --month 2026-03 --change" in company.errors()
    company.does(
        "publish --month 2026-03 --change 供給を終了するため", "check", "publish --month 2026-04", "site"
    )
    assert "495.60" not in company.proof("site/east/latest.pdf")
    assert "終了" in company.proof("site/east/index.html").replace("供給を終了するため", "")
    assert "終了" not in company.proof("site/west/index.html")


def test_a_withdrawal_frees_only_the_months_that_no_other_notice_prints(company):
    company.does(
        "publish --month 2026-04", "site", "withdraw --month 2026-04 --reason 月を誤ったため", "site"
    )
    files = files_in(company.output / "site/east")
    assert "east-2026-04.pdf" not in files
    assert files["latest.pdf"] == files["east-2026-03.pdf"]
    company.edit("77000", "75000", "market/fuel.csv")
    company.does("check")
    company.edit("78000", "76000", "market/fuel.csv")
    company.errors()


def test_the_record_keeps_a_withdrawal_and_the_month_can_go_out_again(company):
    company.edit("79000", "89000", "market/fuel.csv")  # it works whatever the data gives
    company.does("withdraw --month 2026-03 --reason 入力を誤ったため", "check")
    assert "unchanged" in company.does("withdraw --month 2026-03 --reason 念のため").out
    company.does("publish --month 2026-03", "site")
    ledger = Ledger(company.data)
    [withdrawal] = ledger.stored("east").withdrawals
    assert (withdrawal.reason, withdrawal.freed[MARCH]["tiers", "A", "unit_price"]) == (
        "入力を誤ったため",
        "497.80",
    )
    assert "497.80" in ledger.kept_folder("east").find(MARCH, 1).read().decode()
    text = company.proof("site/east/latest.pdf")
    assert ("519.80" in text, "訂正版" in text, editions(company)) == (True, False, {"2026-03": 2})


def test_a_month_that_was_never_published_cannot_be_withdrawn(company):
    for areas, said in (
        ((), "none to withdraw"),
        (("east",), "none to withdraw"),
        (("easst",), 'mean "east"'),
    ):
        result = company.run("withdraw", *areas, "--month", "2026-04", "--reason", "誤り")
        assert (result.code, said in result.err) == (1, True)
    assert company.run("withdraw", "--month", "2026-03", "--reason", " ").code == 2


def test_two_edits_to_one_notice_each_keep_their_kind_and_reason(company):
    company.edit("79000", "79400", "market/fuel.csv")
    company.edit("78000", "88000", "market/fuel.csv")
    company.does(
        "publish --month 2026-03 --change 確報値のため --correct-month 2026-04=入力の誤り", "check --strict"
    )
    acts = Ledger(company.data).stored("east").amendments
    assert [(act.month, act.mistake, act.reason, act.editions) for act in acts] == [
        (MARCH, False, "確報値のため", (2,)),
        (APRIL, True, "入力の誤り", (2,)),
    ]


def test_one_reason_for_separate_edits_gets_a_warning(company):
    company.edit("79000", "79400", "market/fuel.csv")
    company.edit("78000", "88000", "market/fuel.csv")
    assert "--correct-month" in company.does("publish --month 2026-03 --change 確報値のため").err


def test_edits_to_notices_that_share_no_month_go_out_one_by_one(office, proofs):
    office.does("publish --month 2026-02", "publish --month 2026-03")
    office.edit("82000", "82400", "market/fuel.csv")
    office.edit("79000", "89000", "market/fuel.csv")
    office.does(
        "publish --month 2026-02 --change 確報値のため", "publish --month 2026-03 --correct 誤り", "site"
    )
    assert "お詫び" not in office.proof("site/east/east-2026-02.pdf")
    assert "お詫び" in office.proof("site/east/east-2026-03.pdf")
