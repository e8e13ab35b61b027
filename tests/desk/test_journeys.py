"""Whole journeys in Chromium. Each screen on the way is checked with axe-core."""

from playwright.sync_api import expect

from tests.desk.clerk import assert_accessible
from tests.desk.months import APRIL, record
from tests.helpers import pdf_pages


def reach(tab, target):
    """With the Tab key alone."""
    target.wait_for()
    for _ in range(60):
        if target.evaluate("target => target === document.activeElement"):
            return
        tab.keyboard.press("Tab")
    raise AssertionError(f"{target} cannot be reached")


def type_in(tab, label, text):
    reach(tab, tab.get_by_label(label))
    tab.keyboard.press("Control+a")
    tab.keyboard.type(text)


def leave_by(tab, name, role="button"):
    tab.wait_for_load_state()
    assert_accessible(tab)
    reach(tab, tab.get_by_role(role, name=name).first)
    with tab.expect_navigation():
        tab.keyboard.press("Enter")


def test_a_month_and_its_correction_by_keyboard(march, tab):
    leave_by(tab, "数字を入力する", "link")
    type_in(tab, "P 2026年3月", "830000")
    expect(tab.locator("#live .doubt").first).to_be_visible()
    type_in(tab, "P 2026年3月", "83000")
    expect(tab.locator("#live")).to_contain_text("5,966円")
    expect(tab.locator("#live .doubt")).to_have_count(0)
    leave_by(tab, "保存して次へ")
    expect(tab.get_by_role("alert")).to_be_focused()  # no name was given
    type_in(tab, "入力した方のお名前", "入力担当")
    leave_by(tab, "保存して次へ")
    leave_by(tab, "承認へ進む", "link")
    type_in(tab, "P 2026年3月", "83000")
    leave_by(tab, "照らし合わせる")
    type_in(tab, "確認した方のお名前", "確認担当")
    leave_by(tab, "承認する")
    leave_by(tab, "発行する")
    with tab.expect_download(timeout=120_000) as download:
        tab.get_by_role("link", name="お知らせ（印刷用PDF）").press("Enter", timeout=120_000)
    assert "456.60" in "".join(pdf_pages(download.value.path()))

    leave_by(tab, "発行の履歴", "link")
    leave_by(tab, "2026年4月検針分", "link")
    leave_by(tab, "数字を直して", "link")
    type_in(tab, "P 2026年3月", "82000")
    leave_by(tab, "保存して次へ")
    reach(tab, tab.get_by_role("radio").first)
    tab.keyboard.press("Space")
    type_in(tab, "お伝えする理由", "入力に誤りがあったため")
    leave_by(tab, "新しい版を確認する")
    type_in(tab, "確認した方のお名前", "確認担当")
    leave_by(tab, "訂正版を発行する")
    expect(tab.locator("h1")).to_contain_text("訂正版を発行しました", timeout=120_000)
    assert record(march).issues[APRIL].edition == 2

    leave_by(tab, "終了", "link")
    leave_by(tab, "終了する")
    expect(tab.locator("h1")).to_have_text("終了しました")
