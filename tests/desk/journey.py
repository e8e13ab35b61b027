"""Steps at the desk in Chromium, by keyboard alone. Each screen on the way is checked with axe-core.

August's figures are those of docs/calculation.md. For September, 92,540 × 0.9503 + 110,980 × 0.0546 rounds
to 94,000, which is 27,600 over the base. So the unit price is 166.81 + 25.50 − 18 = 174.31, and 27 m³ cost
1,454.20 + 4,706.37 = 6,160 yen.
"""

from playwright.sync_api import expect

from tests.browsing import assert_accessible
from tests.pdfs import pdf_pages

LNG = "LNG平均価格 2026年4月～2026年6月"
AUGUST = {"LNG平均価格 2026年3月": "91,540", "LPG平均価格 2026年3月": "109,980"}
SEPTEMBER = {LNG: "92,540", "LPG平均価格 2026年4月～2026年6月": "110,980"}
LONG = 180_000  # milliseconds, for a busy machine


def reach(tab, target):
    element = target.first.element_handle()
    for _ in range(80):
        if element.evaluate("element => element === document.activeElement"):
            return
        tab.keyboard.press("Tab")
    raise AssertionError(f"{target} cannot be reached")


def type_over(tab, target, text):
    reach(tab, target)
    tab.keyboard.press("Control+a")
    tab.keyboard.insert_text(text)


def type_in(tab, label, text):
    type_over(tab, tab.get_by_role("textbox", name=label), text)


def answer(tab, fields):
    for name, text in fields.items():
        type_over(tab, tab.locator(f'[name="{name}"]'), text)


def choose_first(tab):
    reach(tab, tab.get_by_role("radio"))
    tab.keyboard.press("Space")


def leave_by(tab, name, role="button"):
    tab.wait_for_load_state()
    assert_accessible(tab)
    reach(tab, tab.get_by_role(role, name=name))
    with tab.expect_navigation(timeout=LONG):
        tab.keyboard.press("Enter")


def set_up(tab):
    answer(tab, {"name": "見本ガス"})
    choose_first(tab)
    answer(tab, {"from": "2026年8月"})
    leave_by(tab, "次へ")
    choose_first(tab)
    leave_by(tab, "次へ")
    answer(
        tab, {"base_price": "66,310", "weight.LNG": "0.9503", "weight.LPG": "0.0546", "coefficient": "0.084"}
    )
    leave_by(tab, "次へ")
    leave_by(tab, "次へ")
    answer(
        tab, {"tiers.0.name": "B", "tiers.0.basic_charge": "1,454.20", "tiers.0.base_unit_price": "166.81"}
    )
    leave_by(tab, "次へ")
    answer(tab, {"area.name": "一般料金", "model_usage": "27"})
    leave_by(tab, "次へ")
    answer(tab, {"market.LNG.2026-03..2026-05": "91,540", "market.LPG.2026-03..2026-05": "109,980"})
    answer(tab, {"market.値引き.2026-08": "14", "printed.bills.27": "6,243"})
    leave_by(tab, "答え合わせをする")
    leave_by(tab, "保存して始める")
    leave_by(tab, "会社情報", "link")
    leave_by(tab, "支援を入れる・直す", "link")
    leave_by(tab, "この支援を入れる", "link")  # the national one, for the months after August
    leave_by(tab, "保存する")
    leave_by(tab, "毎月の作業", "link")


def issue_september(tab):
    leave_by(tab, "数字を入力する", "link")
    for label, text in {**SEPTEMBER, LNG: "925,400"}.items():
        type_in(tab, label, text)
    expect(tab.locator("#live .doubt").first).to_be_visible(timeout=LONG)
    type_in(tab, LNG, SEPTEMBER[LNG])
    expect(tab.locator("#live")).to_contain_text("6,160円", timeout=LONG)
    expect(tab.locator("#live .doubt")).to_have_count(0)
    leave_by(tab, "保存して次へ")
    expect(tab.get_by_role("alert")).to_be_focused()  # no name was given
    type_in(tab, "入力した方のお名前", "入力担当")
    leave_by(tab, "保存して次へ")
    leave_by(tab, "承認へ進む", "link")
    for label, text in (AUGUST | SEPTEMBER).items():  # August is printed beside it, for the first time
        type_in(tab, label, text)
    leave_by(tab, "照らし合わせる")
    type_in(tab, "承認する方のお名前", "確認担当")
    leave_by(tab, "承認する")
    leave_by(tab, "発行する")


def download_notices(tab):
    """The text of the print room's PDF, once the work has ended."""
    with tab.expect_download(timeout=LONG) as download:
        tab.get_by_role("link", name="お知らせ（印刷用）").press("Enter", timeout=LONG)
    return "".join(pdf_pages(download.value.path()))
