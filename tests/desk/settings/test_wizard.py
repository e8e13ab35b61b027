"""The figures are those of a city-gas supplier's notice for August 2026, as in docs/calculation.md."""

import shutil

import pytest

from gasnotice.inputs.folder import read_folder
from tests.browsing import assert_accessible
from tests.desk.clerk import Clerk
from tests.desk.settings.dealers_sheet import dealers_sheet, name_of
from tests.helpers import SUPPLIER

COMPANY = {"name": "みなと: ガス #1", "kind": "city", "from": "令和8年8月"}
FORMULA = {
    "base_price": "66,310",
    "weight.LNG": "0.9503",
    "weight.LPG": "０.０５４６",
    "coefficient": "0.084",
}
TABLE = "料金表\t使用量\t基本料金\t基準単位料金\nA\t0～15\t946.00\t200.69\nB\t15㎥超\t1,454.20\t166.81\n"
PRICES, AREA = {"paste.tiers": TABLE}, {"area.name": "一般料金", "model_usage": "27"}
NOTICE = {
    "market.LNG.2026-03..2026-05": "91,540",
    "market.LPG.2026-03..2026-05": "109,980",
    "market.値引き.2026-08": "14.0",
    "printed.average_price": "93,000",
    "printed.tiers.B.unit_price": "177.38",
    "printed.bills.27": "6,243",
}
STEPS = [COMPANY, {"usual": "lng-lpg"}, FORMULA, {}, PRICES, AREA, NOTICE]


@pytest.fixture
def empty(office):
    shutil.rmtree(office.data)
    return office


def submit(clerk, screen, fields):
    screen = clerk.submit(screen, fields)
    if "paste.tiers" in fields and screen.status == 200:  # the table is shown before the next step
        assert screen.fields["tiers.0.base_unit_price"]
        screen = clerk.submit(screen)
    return screen


def answer(clerk, steps):
    screen = clerk.get("/")
    for fields in steps:
        screen = submit(clerk, screen, fields)
        assert screen.status == 200, screen.text
    return screen


def test_a_supplier_is_set_up_and_proved_against_its_last_notice(empty):
    clerk = Clerk(empty)
    summary = answer(clerk, STEPS)
    assert "3個の数字は、すべて" in summary.text and not empty.data.exists()
    assert clerk.submit(summary).path == "/"
    assert empty.calc("area-1", "2026-08", "27")["bill"]["total"] == "6243"
    assert empty.run("check", "--strict").code == 0
    text = (empty.data / "suppliers/supplier.yaml").read_text("utf-8")
    for line in (
        'name: "みなと: ガス #1"',
        "kind: city",
        "cover: true",
        "per_m3: 14.0",
        "66,310  # 基準平均原料価格",
    ):
        assert line in text
    assert "sample" not in text
    assert clerk.get("/settings/wizard").path == "/"


def test_a_wrong_rounding_is_named_and_offered_but_not_applied(empty):
    clerk = Clerk(empty)
    summary = answer(clerk, [*STEPS[:3], {"adjustment_rounding": "half-up 0.01"}, *STEPS[4:]])
    assert "調整額の端数処理を「プラスは小数点第3位以下切り捨て、マイナスは切り上げ」にする" in summary.text
    assert "177.38177.39違います" in summary.text and "adjustment_rounding" not in summary.text
    offered = clerk.get("/settings/wizard/rounding?adjustment_rounding=down 0.001")
    assert 'value="down 0.001"' in offered.html and offered.fields["adjustment_rounding"] == "half-up 0.01"


def test_going_back_loses_nothing_even_if_it_is_wrong(empty):
    clerk = Clerk(empty)
    formula = answer(clerk, STEPS[:2])
    method = clerk.submit(formula, {"base_price": "六万", "back": "yes"})
    assert clerk.submit(method, {"back": "yes"}).fields["name"] == COMPANY["name"]
    formula = clerk.get("/settings/wizard/formula")
    clerk.submit(formula, {"coefficient": "0.08"}, to=f"{formula.path}/typing")
    again = clerk.get("/settings/wizard/summary")
    assert (again.path, again.status) == (formula.path, 422)
    assert (again.fields["base_price"], again.fields["coefficient"]) == ("六万", "0.08")


SLIPS = [
    (0, {"name": ""}, "name"),
    (0, {"from": "8月"}, "from"),
    (0, {"kind": "coal"}, "kind"),
    (1, {"usual": None}, "usual"),
    (2, {"weight.LNG": "95%"}, "weight.LNG"),
    (2, {"cap": "100"}, "cap"),
    (5, {"area.id": "一般"}, "area.id"),
    (4, {"paste.tiers": "A\t15\t1\t2\nB\t50\t1\t2"}, "tiers.1.up_to"),
    (4, {"paste.tiers": "A 15 1 2"}, "paste.tiers"),
    (6, {"market.値引き.2026-08": "-14"}, "market.値引き.2026-08"),
]


def test_a_slip_is_shown_by_its_field(empty):
    clerk = Clerk(empty)
    screen = clerk.get("/")
    for step, right in enumerate(STEPS):
        for fields, name in [slip[1:] for slip in SLIPS if slip[0] == step]:
            refused = submit(clerk, screen, right | fields)
            assert refused.status == 422 and f'id="{name}-refusal"' in refused.html, name
            assert "_" not in refused.text
        screen = submit(clerk, screen, right)


LP = {"prices_include_tax": "false", "paste.tiers": "一律\t\t1800\t600"}
CP = {
    "market.CP.2026-06": "500",
    "market.CP.2026-07": "520",
    "market.TTS.2026-06": "150",
    "market.輸送運賃.2026-07": "9000",
}
MB = {"market.MB.2026-06": "400", "market.米国産物流経費.2026-07": "100"}
BY_TONNE = {"base_price": "80000", "coefficient": "0.2"}


@pytest.mark.parametrize(
    ("usual", "formula", "market", "price"),
    [
        ("fixed", [], {}, "600"),
        ("given", [], {"market.調整額.2026-08": "▲12.5"}, "587.5"),
        ("change", [], {"market.調整額の増減.2026-08": "3"}, "603"),
        ("propane", [BY_TONNE, {}], {"market.プロパン.2026-03..2026-05": "81,050"}, "602.00"),
        ("cp", [BY_TONNE, {}], CP, "611.00"),  # 510 × 150 + 9,000 = 85,500
        ("cp-mb", [BY_TONNE | {"weight.CP": "0.7", "weight.MB": "0.3"}, {}], CP | MB, "610.00"),  # 85,050
        ("cp-kg", [{"base_price": "80", "gas_yield": "0.482"}, {}], CP, "611.4"),  # 5.5 ÷ 0.482
    ],
)
def test_each_method_gives_its_price(empty, usual, formula, market, price):
    notice = market | {"market.値引き.2026-08": "0", "printed.tiers.一律.unit_price": price}
    clerk = Clerk(empty)
    summary = answer(clerk, [COMPANY | {"kind": "lp"}, {"usual": usual}, *formula, LP, AREA, notice])
    assert "一致" in summary.text and "違います" not in summary.text
    clerk.submit(summary, {"use": "practice"})
    assert empty.calc("area-1", "2026-08")["tiers"][0]["unit_price"] == price
    assert "練習中" in clerk.get("/settings/company").text


def test_without_a_notice_the_month_asks_for_the_right_period(empty):
    clerk = Clerk(empty)
    steps = [*STEPS[:2], FORMULA | {"adjustment_months": "1, 4, 7, 10"}, {}, PRICES, AREA, {"skip": "yes"}]
    clerk.submit(answer(clerk, steps))
    assert '"LNG" is blank for 2026-02..2026-04' in empty.run("calc", "area-1", "--month", "2026-08").err


def test_a_second_supplier_leaves_the_first_alone(clerk, office):
    screen = clerk.get("/settings/suppliers/new")
    for fields in STEPS:
        if fields is AREA:
            assert 'id="area.id-refusal"' in clerk.submit(screen, AREA | {"area.id": "east"}).html
        screen = submit(clerk, screen, fields)
    assert clerk.submit(screen).path == "/"
    assert office.calc("area-3", "2026-08", "27")["bill"]["total"] == "6243"
    assert (office.data / "suppliers/gas.yaml").read_text("utf-8") == SUPPLIER
    assert clerk.get("/settings/wizard").path == "/"


@pytest.mark.parametrize(("shared", "tables"), [("yes", 1), ("no", 2)])
def test_a_second_supplier_may_share_the_market_figures(empty, shared, tables):
    clerk = Clerk(empty)
    clerk.submit(answer(clerk, STEPS))
    screen = clerk.get("/settings/suppliers/new")
    for fields in STEPS:
        screen = submit(clerk, screen, fields | {"shared": shared})
    assert "3個の数字は、すべて" in screen.text
    clerk.submit(screen)
    assert len(list(empty.data.glob("market/*"))) == tables


def test_a_sheet_is_checked_before_the_wizard_goes_on(empty):
    clerk = Clerk(empty)
    prices = answer(clerk, [COMPANY | {"kind": "lp"}, {"usual": "fixed"}])
    sheet = clerk.submit(clerk.submit(prices, {"to_sheet": "yes"}))
    assert 'id="file-refusal"' in clerk.submit(sheet).html
    shown = clerk.submit(sheet, {"pasted": "物件\t基本料金\t単価\n東\t1800\t6OO\n西\t1800\t600"})
    assert "セル C2" in shown.text and clerk.get("/settings/wizard/summary").path == shown.path
    shown = clerk.submit(shown, {"left_out": "2", "onward": "yes"})
    summary = clerk.submit(clerk.submit(shown, {"onward": "yes"}), {"printed.bills.10": "7,800"})
    assert "一致" in summary.text and not empty.data.exists()
    clerk.submit(summary)
    assert empty.calc("area-1", "2026-08")["bill"]["total"] == "7800"


def test_a_dealer_sets_up_fifty_estates_and_revises_them_all_in_chromium(empty, tab):
    screens = ["the first"]
    tab.on("load", lambda page: screens.append(page.url))

    def press(button, heading, fields=()):
        for label, text in dict(fields).items():
            tab.get_by_label(label).first.fill(text)
        tab.get_by_role("button", name=button).or_(tab.get_by_role("link", name=button)).first.click()
        tab.get_by_role("heading", name=heading, level=1).wait_for()
        tab.wait_for_load_state()

    tab.get_by_label("コミュニティーガス").check()
    tab.get_by_label("Excel の一覧表から").check()
    press("次へ", "調整の方法", {"会社名": "みなとガス", "検針月": "2026年3月"})
    tab.get_by_label("貿易統計のプロパン").check()
    press("次へ", "約款の数字")
    press("次へ", "端数処理", {"調整係数": "0.2"})
    press("次へ", "料金の計算")
    press("次へ", "一覧表を選ぶ")
    file = {"name": "団地別料金.xlsx", "mimeType": "application/octet-stream", "buffer": dealers_sheet(50)}
    tab.get_by_label("Excel か CSV のファイル").set_input_files(file)
    press("次へ", "読み取った内容")
    assert tab.locator("tbody[id^=line-]").count() == 50
    press("この50地区で次へ", "答え合わせ")
    # 450.50 + (90,000 − 80,000) ÷ 100 × 0.2 × 1.1 = 472.50, and 1,400 + 4,725
    press("答え合わせをする", "保存する前に", {"プロパン平均価格": "90,000", "10㎥のガス料金": "6,125"})
    assert "すべてお知らせのとおり" in tab.inner_text("main") and not empty.data.exists()
    press("保存して始める", "")
    tab.get_by_text("設定を保存しました").wait_for()
    assert len(screens) < 15

    screens[:] = ["home"]
    press("地区と料金", "地区と料金")
    press("まとめて改定する", "まとめて改定する")
    assert_accessible(tab)
    revision = {
        "最初の検針月": "2026年6月",
        "改定の理由": "配送費が上がったため",
        "基本料金に加える額": "110",
    }
    press("確認へ進む", "改定の内容", revision)
    assert tab.get_by_text("+110円").count() == 50
    press("50地区の改定を保存する", "2026年6月検針分からの改定")
    assert len(screens) < 6
    last = read_folder(empty.data).area("d050")
    assert (last.name, str(last.terms[1].tiers[2].basic_charge)) == (name_of(49), "3500")


PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  cell.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


def test_from_an_empty_folder_to_a_revision_in_chromium(empty, tab):
    def enter(fields, heading):
        """Type, press Enter in the last field, and wait for the next screen."""
        for name, text in fields.items():
            tab.locator(f'[name="{name}"]').fill(text)
        tab.keyboard.press("Enter")
        tab.get_by_role("heading", name=heading, level=1).wait_for()

    tab.get_by_label("都市ガス").check()
    enter({"name": "みなとガス", "from": "2026年8月"}, "調整の方法")
    tab.get_by_label("貿易統計の LNG").check()
    enter({}, "約款の数字")
    with tab.expect_response("**/typing"):
        tab.get_by_label("基準平均原料価格").fill("66,310")
    tab.go_back()
    tab.go_forward()
    assert tab.get_by_label("基準平均原料価格").input_value() == "66,310"
    enter(FORMULA, "端数処理")
    assert_accessible(tab)
    tab.get_by_role("button", name="次へ").click()
    tab.get_by_label("1行目の名前").evaluate(PASTE, TABLE)
    tab.locator('[name="tiers.1.basic_charge"][value="1,454.20"]').click()
    enter({}, "地区")
    enter(AREA, "答え合わせ")
    enter(NOTICE, "保存する前に")
    assert_accessible(tab)
    tab.get_by_role("button", name="保存して始める").click()
    for link in ("地区と料金", "一般料金", "料金を改定する"):
        tab.get_by_role("link", name=link, exact=True).click()
    tab.get_by_role("button", name="確認へ進む").click()
    tab.get_by_role("link", name="改定の理由を入力してください。").wait_for()
    assert_accessible(tab)
    enter(
        {"reason": "費用が上がったため", "from": "2026年10月", "tiers.1.basic_charge": "1,554.20"},
        "保存する前に",
    )
    assert "+100円" in tab.get_by_role("row", name="27㎥").inner_text()
    tab.get_by_role("button", name="保存する").click()
    tab.get_by_role("heading", name="2026年10月検針分からの料金").wait_for()
    assert_accessible(tab)
