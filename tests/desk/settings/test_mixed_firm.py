"""In Chromium, from an empty folder: a general tariff, a plan with a winter table, two propane estates.

The national subsidy is 4, 18 and 18 yen for January to March 2027. The averages are 90,500 in January and
92,500 in March, so with a base of 80,000 the adjustment is 0.08 × 105 × 1.1 = 9.24 and then 11.00 yen.
Propane is 95,000 and 97,000 against a base of 90,000, which gives 0.2 × 50 × 1.1 = 11.00 and then 15.40.
"""

import shutil

import pytest
from playwright.sync_api import expect

from gasnotice.core.months import Month
from gasnotice.documents.papers.combined_pdf import CombinedPdf
from gasnotice.office.workspace import open_workspace
from tests.browsing import assert_accessible

LONG = 120_000  # milliseconds, for a busy machine


@pytest.fixture
def empty(office):
    shutil.rmtree(office.data)


def fill(tab, fields):
    for name, text in fields.items():
        tab.locator(f'[name="{name}"]').fill(text)


def press(tab, name, role="button"):
    with tab.expect_navigation(timeout=LONG):
        tab.get_by_role(role, name=name).first.click()


def table(basic_charge, base_unit_price, path="tiers"):
    cells = {"name": "A", "basic_charge": basic_charge, "base_unit_price": base_unit_price}
    return {f"{path}.0.{key}": text for key, text in cells.items()}


def set_up_the_general_tariff(tab):
    tab.get_by_label("都市ガス").check()
    fill(tab, {"name": "みなとガス", "from": "2027年1月"})
    press(tab, "次へ")
    tab.get_by_label("貿易統計の LNG").check()
    press(tab, "次へ")
    fill(tab, {"base_price": "80,000", "weight.LNG": "0.95", "weight.LPG": "0.05", "coefficient": "0.08"})
    press(tab, "次へ")
    press(tab, "次へ")
    fill(tab, table("1,000", "200"))
    press(tab, "次へ")
    fill(tab, {"area.name": "一般料金"})
    press(tab, "次へ")
    press(tab, "答え合わせをせずに進む")
    press(tab, "保存して始める")


def add_area(tab, choices, fields, winter=None, like=None):
    press(tab, "地区と料金", "link")
    press(tab, "地区を追加する", "link")
    for label in choices:
        tab.get_by_role("radio", name=label).check()
    if like:
        tab.get_by_label("もとにする地区").select_option(label=like)
    press(tab, "料金の入力へ進む")
    fill(tab, {"from": "2027年1月"} | fields)
    assert tab.evaluate("document.documentElement.scrollHeight") <= 2 * 768
    if winter:
        press(tab, "季節の料金表を足す")
        fill(tab, winter)
        assert_accessible(tab)
    press(tab, "確認へ進む")
    press(tab, "保存する")


def publish(tab, lng, lpg, propane):
    figures = {"LNG平均価格": lng, "LPG平均価格": lpg, "プロパン平均価格": propane}
    press(tab, "毎月の作業", "link")
    press(tab, "数字を入力する", "link")
    expect(tab.get_by_role("textbox", name="値引き")).to_have_count(0)
    for label, text in (figures | {"入力した方のお名前": "入力担当"}).items():
        tab.get_by_role("textbox", name=label).last.fill(text)
    press(tab, "保存して次へ")
    press(tab, "承認へ進む", "link")
    for label, text in figures.items():
        tab.get_by_role("textbox", name=label).fill(text)
    press(tab, "照らし合わせる")
    tab.get_by_role("textbox", name="承認する方のお名前").fill("確認担当")
    press(tab, "承認する")
    press(tab, "発行する")
    tab.get_by_role("link", name="まとめてダウンロード").wait_for(timeout=LONG)


def test_a_mixed_firm_publishes_a_subsidys_first_and_last_months(empty, office, tab, proofs, monkeypatch):
    monkeypatch.setattr(CombinedPdf, "make", lambda *_: b"")  # proofs cannot be joined
    set_up_the_general_tariff(tab)
    winter = {"seasons.0.months": "12月～2月"} | table("1,500", "150", "seasons.0.tiers")
    add_area(tab, [], {"area.name": "暖房プラン", "base_price": "80,000"} | table("1,200", "180"), winter)
    estate = {"area.name": "東団地", "base_price": "90,000", "coefficient": "0.2"} | table("900", "500")
    add_area(tab, ["貿易統計のプロパン", "コミュニティーガス", "団地向け"], estate)
    add_area(tab, [], {"area.name": "西団地", "base_price": "90,000"} | table("900", "520"), like="東団地")
    press(tab, "地区と料金", "link")
    press(tab, "一般料金", "link")
    press(tab, "国や自治体の支援", "link")
    press(tab, "この支援を入れる", "link")
    assert_accessible(tab)
    press(tab, "保存する")
    publish(tab, "90,000", "100,000", "95,000")
    publish(tab, "91,000", "101,000", "96,000")
    publish(tab, "92,000", "102,000", "97,000")

    workspace = open_workspace(office.data)
    published = {
        area.name: [
            workspace.ledger.record(area).months[Month(2027, month)].figures["tiers", "A", "unit_price"]
            for month in (1, 3)
        ]
        for area in workspace.data.areas
    }
    assert published == {
        "一般料金": ["205.24", "193.00"],
        "暖房プラン": ["155.24", "173.00"],
        "東団地": ["511.00", "515.40"],
        "西団地": ["531.00", "535.40"],
    }
    assert office.run("check", "--strict").code == 0
    for area in workspace.data.areas:
        [notice] = office.output.glob(f"notices/{area.id}/*2027-03.pdf")
        assert ("国の支援" in notice.read_text("utf-8")) == (area.supplier.kind == "city")
