from datetime import date
from threading import Event

import pytest
from playwright.sync_api import expect

from gasnotice.office.handover.inspection import inspect_folders
from gasnotice.office.handover.notes import note_backup
from tests.browsing import assert_accessible
from tests.desk.journey import LONG
from tests.desk.months import P, approve, enter

REVISION = "        rule: plain\n      - from: 2026-06\n        rule: plain\n        base_price: 75000\n"


@pytest.fixture
def on(monkeypatch):
    def set_day(*day):
        today = type("Today", (date,), {"today": staticmethod(lambda: date(*day))})
        monkeypatch.setattr("gasnotice.desk.home.date", today)

    return set_day


def test_it_says_when_the_month_is_due_and_where_its_figures_are(march, clerk, on):
    march.edit("unit: 円/t}", 'unit: 円/t, source: 貿易統計, source_url: "https://example.com/p"}')
    on(2026, 2, 26)
    home = clerk.get("/")
    assert all(words in home.text for words in ("2026年4月検針分", "2026年3月1日", "あと3日", "貿易統計"))
    assert 'href="https://example.com/p"' in home.html
    on(2026, 3, 3)
    assert "2日遅れ" in clerk.get("/").text
    march.write("market/dates.csv", "検針月,発行日\n2026-04,2026-03-20\n")
    march.add("issue_dates: dates/発行日")
    assert "あと17日" in clerk.get("/").text


def test_each_area_has_its_latest_bill_and_its_change(march, clerk):
    assert "5,878円-66円" in clerk.get("/").text  # February's was 5,944


def test_a_provisional_figure_is_open_until_it_is_final(march, clerk):
    march.edit("79000", "79000（速報）", "market/fuel.csv")
    home = clerk.get("/")
    assert "2026年2月のPが、速報値" in home.text
    assert 'href="/history/2026-03/figures#fuel/P@2026-02"' in home.html
    march.edit("（速報）", "", "market/fuel.csv")
    assert "速報値" not in clerk.get("/").text


def test_a_revisions_letter_is_open_until_each_area_has_had_it(march, clerk):
    march.edit("        rule: plain\n", REVISION)
    assert "2026年6月検針分からの改定を" in clerk.get("/").text
    assert "検針分からの改定を" not in clerk.post("/letters-sent/2026-06", {}).text
    march.edit("70000\n", "70000\n      - from: 2026-06\n        rule: plain\n")
    assert "事前にお知らせします西団地" in clerk.get("/").text


def test_an_error_has_its_button(march, clerk):
    march.edit("70000", "七万")
    home = clerk.get("/")
    assert "西団地に直すところ" in home.text
    assert 'href="/settings/areas/west/repair"' in home.html


def test_the_month_that_setting_up_starts_from_is_not_late(clerk, on):
    on(2026, 3, 3)
    home = clerk.get("/").text
    assert "発行予定日2026年2月1日" in home and "遅れ" not in home


def test_an_unreadable_figure_of_a_published_month_is_not_called_another_price(march, clerk):
    march.edit("79000", "79OOO", "market/fuel.csv")
    home = clerk.get("/").text
    assert home.count("今のデータでは計算できません") == 1 and "セルB4" in home
    assert "今のデータの料金が違います" not in home
    assert 'href="/history/2026-03/figures"' in clerk.get("/").html
    march.edit("79OOO", "89000", "market/fuel.csv")
    assert "今のデータの料金が違います" in clerk.get("/").text


def test_a_sync_conflicts_copy_is_one_item(march, clerk):
    march.write("suppliers/gas (競合コピー).yaml", (march.data / "suppliers/gas.yaml").read_text("utf-8"))
    home = clerk.get("/").text
    assert "コピーができています" in home
    assert "yaml" not in home and "団地に直すところ" not in home


def test_a_backup_grows_old(march, clerk, on):
    assert "まだバックアップがありません" in clerk.get("/").text
    note_backup(march.data, date(2026, 3, 1))
    on(2026, 3, 31)
    assert "やり残しはありません" in clerk.get("/").text
    on(2026, 4, 11)
    assert "バックアップから41日" in clerk.get("/").text


def test_a_note_voids_no_approval_and_overwrites_no_other(march, clerk):
    enter(clerk)
    approve(clerk)
    home = clerk.get("/")
    saved = clerk.submit(home, {"note": "<b>印刷は\r\n月曜に"}, to="/note")
    assert "承認済みです" in saved.text
    assert saved.fields["note"] == "<b>印刷は\n月曜に"
    late = clerk.submit(home, {"note": "別のメモ"}, to="/note")
    assert (late.status, late.fields["note"]) == (422, "別のメモ")
    assert "月曜に" in late.text
    assert clerk.submit(late, to="/note").fields["shown"] == "別のメモ"


def test_a_damaged_note_stops_nothing_else(march, clerk):
    march.write("published/handover.json", "{")
    home = clerk.get("/")
    assert home.status == 200
    assert "handover.json" in home.text
    march.write("published/approvals.json", "{")
    assert all(words in clerk.get("/").text for words in ("承認の記録が壊れて", "5,878円"))
    assert clerk.post("/backup", {}).response.mimetype == "application/zip"


def test_a_supplier_files_line_is_shown_only_if_it_must_be_opened(march, clerk):
    march.edit("450}", "460}")
    text = clerk.get("/month/2026-04/preview").text
    assert "合わなくなりました" in text
    assert ".yaml" not in text
    march.edit("460}", "四百}")
    assert "gas.yaml:18" in clerk.get("/").text


def test_files_that_a_correction_outdated_are_open_until_made_again(march, clerk, proofs):
    clerk.post("/history/2026-03/files", {})
    clerk.wait()
    assert "古くなりました" not in clerk.get("/").text
    march.edit("79000", "78000", "market/fuel.csv")
    assert "今のデータの料金が違います" in clerk.get("/").text
    march.does("publish --month 2026-03 --correct 誤り")
    text = clerk.get("/").text
    assert all(words in text for words in ("単価データが、古くなりました", "サイトの内容が、古くなりました"))
    clerk.post("/history/2026-03/files", {})
    clerk.wait()
    assert "古くなりました" not in clerk.get("/").text


def test_a_lost_pdf_and_a_failed_retyping_are_open(march, clerk):
    enter(clerk)
    clerk.submit(clerk.get("/month/2026-04/retype"), {P: "38,000"})
    assert "再入力が、合っていません" in clerk.get("/").text
    next(march.data.glob("published/kept/east/*.pdf")).unlink()
    assert "確かめる点が1件" in clerk.get("/").text


def test_a_large_companys_list_is_completed_after_the_page_is_shown(march, tab, monkeypatch):
    shown = Event()
    monkeypatch.setattr("gasnotice.desk.waiting._MANY_AREAS", 1)
    monkeypatch.setattr(
        "gasnotice.desk.open_items.inspect_folders", lambda *given: shown.wait(60) and inspect_folders(*given)
    )
    march.edit("79000", "78000", "market/fuel.csv")
    tab.reload()
    expect(tab.locator(".open")).to_contain_text("点検しています")
    assert_accessible(tab)
    shown.set()
    expect(tab.locator(".open")).to_contain_text("今のデータの料金が違います", timeout=LONG)


def test_a_subsidy_is_named_shortly_before_it_ends(march, clerk):
    march.add("subsidies: [{name: 県の支援, months: 2026-04..2026-06, total: 500}]")
    assert "終わります" not in clerk.get("/").text
    march.edit("2026-06", "2026-05")
    assert "「県の支援」は、2026年5月検針分で終わります" in clerk.get("/").text
