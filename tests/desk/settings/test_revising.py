import re
from io import BytesIO
from urllib.parse import unquote

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.tariff_sheets.layouts import best_layout
from gasnotice.inputs.tariff_sheets.uploads import uploaded_sheets
from gasnotice.office.settings.tariff_workbook import revisions_in_sheet, tariff_workbook
from gasnotice.office.workspace import open_workspace
from tests.browsing import assert_accessible
from tests.helpers import EDGES, SAMPLES, SUPPLIER, TARIFFS, files_in, squeezed, text_in

SAVE = {"save": "yes"}
WHEN = {"areas": ["east", "west"], "start": "2026年3月", "reason": "費用が上がったため"}
SEASONS = """        seasons:
          - {name: 冬期, months: [12, 1], basic_charges: {B: 1500}}
          - name: 夏期
            months: 7..8
            tiers: [{name: 一律, basic_charge: 900, base_unit_price: 480.50}]
"""


def asked(clerk, fields):
    return clerk.submit(clerk.get("/settings/revise"), WHEN | fields)


def prices(office, area="east"):
    terms = read_folder(office.data).area(area).terms[-1]
    tiers = [tier for table in (terms, *terms.seasons) for tier in table.tiers]
    return [f"{tier.basic_charge} {tier.base_unit_price}" for tier in tiers]


def downloaded(clerk):
    response = asked(clerk, {"download": "yes"}).response
    return load_workbook(BytesIO(response.data))


def brought_back(clerk, book, **fields):
    book.save(file := BytesIO())
    return asked(clerk, {"how": "sheet", "file": (BytesIO(file.getvalue()), "改定.xlsx"), **fields})


def test_by_an_amount_with_old_beside_new_and_then_taken_back(clerk, office):
    shown = asked(clerk, {"amount.basic_charge": "１１０", "amount.unit_price": "▲5.5"})
    assert "1,400.00円1,510.00円" in shown.text.replace("（税込）", "") and shown.text.count("+55円") == 2
    assert (office.data / "suppliers/gas.yaml").read_text("utf-8") == SUPPLIER
    saved = clerk.submit(shown, SAVE)
    assert "2地区の改定を保存しました" in saved.text
    assert prices(office) == prices(office, "west") == ["1110 494.5", "1510 444.5"]
    assert office.calc("east", "2026-02")["bill"]["total"] == "5944"
    clerk.submit(saved, {"areas": ["east", "west"]})
    assert (office.data / "suppliers/gas.yaml").read_text("utf-8") == SUPPLIER


def test_by_a_rate_in_every_season_of_the_chosen_area(clerk, office):
    office.write("suppliers/gas.yaml", SUPPLIER + SEASONS)
    rates = {"rate.basic_charge": "3.33%", "rounding.basic_charge": "half-up 10", "rate.unit_price": "1.5"}
    clerk.submit(asked(clerk, {"areas": ["west"], "how": "rate", **rates}), SAVE)
    assert prices(office, "west") == [
        "1030 507.50",
        "1450 456.75",
        "1030 507.50",
        "1550 456.75",
        "930 487.70",
    ]
    assert prices(office) == ["1000 500", "1400 450"]


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        ("      - {from: 2026-05, rule: plain}\n", "いちばん新しい料金は2026年5月"),
        ("        until: 2026-02\n", "供給は2026年2月検針分で終わります"),
        ("        tiers: [{name: A, basic_charge: 50, base_unit_price: 500}]\n", "0円を下回ります"),
    ],
)
def test_one_areas_problem_stops_them_all(clerk, office, edit, said):
    office.write("suppliers/gas.yaml", SUPPLIER + edit)
    before = files_in(office.data)
    shown = asked(clerk, {"amount.basic_charge": "-100"})
    assert said in shown.text and "-100円" in shown.text.replace("−", "-")
    clerk.submit(shown, SAVE)
    assert files_in(office.data) == before


def test_a_slip_in_the_form_is_shown_by_its_field(clerk):
    refused = asked(clerk, {"areas": None, "start": "3月", "reason": "", "amount.unit_price": "五"})
    assert all(f'id="{name}-refusal"' in refused.html for name in (*WHEN, "amount.unit_price"))


def test_a_workbook_that_comes_back_as_it_went_changes_nothing(clerk, office):
    office.write("suppliers/gas.yaml", SUPPLIER + "        cap: 112,000\n" + SEASONS)
    shown = brought_back(clerk, downloaded(clerk))
    assert "料金の変わる地区がありません" in shown.text and "誤り" not in shown.text


def test_only_the_edited_cells_are_revised(clerk, office):
    book = downloaded(clerk)
    sheet = book.active
    headings = [cell.value for cell in sheet[1]]
    sheet.cell(4, headings.index("基準平均原料価格") + 1).value = 75000
    sheet["D5"], sheet["F4"] = 30, 499.95
    sheet.append(["west", "西団地", "C", None, 2900, 400])
    shown = brought_back(clerk, book)
    assert "数字が変わらない地区（1）：東団地" in shown.text and "セル F4" not in shown.text
    clerk.submit(shown, SAVE)
    assert prices(office, "west") == ["1000 499.95", "1400 450", "2900 400"]
    assert office.calc("west", "2026-03")["adjustment"] == "8.80"
    assert (office.data / "suppliers/gas.yaml").read_text("utf-8").startswith(SUPPLIER)


@pytest.mark.parametrize(("cell", "value"), [("E3", None), ("F3", "45O"), ("A3", "eats"), ("B4", "東団地")])
def test_a_slip_in_the_workbook_is_named_at_its_row(clerk, cell, value):
    book = downloaded(clerk)
    book.active["E2"], book.active[cell] = 1100, value
    shown = brought_back(clerk, book)
    assert "まだ保存できません" in shown.text and "セル" in shown.text


def test_the_firms_own_sheet_is_matched_by_name(clerk, office):
    text = "団地\tA群 単価\tB群 単価\n東 団地\t510\t460\n他社の団地\t1\t1"
    shown = asked(clerk, {"how": "sheet", "pasted": text})
    assert (
        "「他社の団地」がどの地区か分かりません" in shown.text
        and "シートにない地区（1）：西団地" in shown.text
    )
    clerk.submit(clerk.submit(shown, {"despite_strangers": "yes"}), SAVE)
    assert prices(office) == ["1000 510", "1400 460"]
    shown = asked(clerk, {"how": "sheet", "pasted": text.replace("単価", "単価(税抜)"), "start": "2026-05"})
    assert "シートの金額は税抜ですが" in shown.text


def test_a_published_month_leads_on_to_its_correction(clerk, office):
    office.record("--month", "2026-03")
    shown = asked(clerk, {"amount.basic_charge": "100"})
    assert "発行済みのお知らせと、数字が変わります" in shown.text
    assert "訂正または変更してください" in clerk.submit(shown, SAVE).text


def test_someone_elses_edit_meanwhile_saves_nothing(clerk, office):
    shown = asked(clerk, {"amount.basic_charge": "100"})
    office.edit("basic_charge: 1000", "basic_charge: 1200")
    assert clerk.submit(shown, SAVE).status == 422 and prices(office) == ["1200 500", "1400 450"]


def test_areas_of_an_estate_table_and_of_another_supplier_are_revised_together(clerk, office):
    table = "ID,名称,適用開始,ルール,A 上限,A 基本料金,A 基準単位料金,B 基本料金,B 基準単位料金\n"
    table += "hill,丘,2026-01,plain,8,900,500,1300,450\n"
    path = office.write("suppliers/団地.csv", table)
    office.write("suppliers/other.yaml", SUPPLIER.partition("areas:")[0] + "areas_table: 団地.csv\n")
    clerk.submit(asked(clerk, {"areas": ["east", "hill"], "amount.basic_charge": "100"}), SAVE)
    assert (prices(office), prices(office, "hill")) == (["1100 500", "1500 450"], ["1000 500", "1400 450"])
    assert path.read_text("utf-8").splitlines()[1] == table.splitlines()[1]


def test_all_the_letters_are_one_pdf_and_none_stays_in_the_output_folder(clerk, office):
    saved = clerk.submit(asked(clerk, {"amount.basic_charge": "100"}), SAVE)
    clerk.submit(saved, {"make": "yes", "duplex": "yes"})
    clerk.wait()
    assert "両面印刷用のPDF ができました" in clerk.get(saved.path).text
    response = clerk.get(f"{saved.path}/letters").response
    letters = PdfReader(BytesIO(response.data))
    starts = [
        letters.get_destination_page_number(mark) for mark in letters.outline if not isinstance(mark, list)
    ]
    assert [start % 2 for start in starts] == [0, 0]
    for start, name in zip(starts, ("東団地", "西団地"), strict=True):
        assert name in squeezed(letters.pages[start].extract_text())
    assert "2026年3月検針分_料金改定のお知らせ" in unquote(response.headers["Content-Disposition"])
    assert not office.output.exists()
    office.edit("費用が", "配送費が")
    assert "ができました" not in clerk.get(saved.path).text
    assert re.search(r'name="duplex"[^>]* checked', clerk.get(saved.path).html)


def test_a_letter_can_be_seen_before_saving(clerk, proofs):
    shown = asked(clerk, {"amount.basic_charge": "100"})
    assert "費用が上がったため" in text_in(clerk.get(f"{shown.path}/letter/west").response.text)


def test_the_check_and_the_columns_are_accessible(office, tab):
    tab.goto(tab.url + "settings/import")
    tab.get_by_text("表を貼り付ける").click()
    tab.get_by_label("貼り付け欄").fill("団地名\t基本料金\t単価\n北\t1100\t500\n南\t11OO\t500")
    assert_accessible(tab)
    tab.get_by_role("button", name="読み取る").click()
    tab.get_by_label("南を除く").wait_for()
    assert_accessible(tab)


def test_a_thousand_ticks_fit_in_the_form_that_carries_the_file(clerk):
    shown = brought_back(clerk, downloaded(clerk), areas=["east"] * 1200)
    assert "シートにあるが、選んでいない地区（1）：西団地" in shown.text


@pytest.mark.parametrize("folder", [SAMPLES, TARIFFS, EDGES])
def test_any_kind_of_terms_comes_back_from_the_workbook_unchanged(folder):
    workspace = open_workspace(folder)
    areas = workspace.data.areas
    layout = best_layout(uploaded_sheets("a.xlsx", tariff_workbook(workspace, areas)), with_tax=None)
    asked = revisions_in_sheet(workspace, areas, layout).asked
    assert [(revision.changes, revision.problems) for revision in asked] == [({}, [])] * len(areas)
