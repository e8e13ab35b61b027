from urllib.parse import urljoin

import pytest

from tests.desk.clerk import Clerk
from tests.desk.months import NAMES, P, enter
from tests.helpers import MARKET, files_in

pytestmark = pytest.mark.usefixtures("march")


def table(office):
    return (office.data / "market/fuel.csv").read_text("utf-8")


def test_home_names_the_next_month_and_sees_an_outside_edit(office, clerk):
    assert "/month/2026-04/figures" in clerk.get("/").html
    office.write("market/fuel.csv", MARKET + "2026-03,83000\n")
    home = clerk.get("/")
    assert "/month/2026-04/preview" in home.html and "/month/2026-04/figures" not in home.html


def test_prices_follow_typing_and_nothing_is_written(office, clerk):
    before, form = files_in(office.data), clerk.get("/month/2026-04/figures")
    assert form.fields[P] == "" and "79,000" in form.text and "円/t" in form.text
    live = clerk.submit(form, {P: "８３，０００"}, to="/month/2026-04/prices")
    assert all(figure in live.text for figure in ("506.60", "456.60", "5,966円", "+88円"))
    assert files_in(office.data) == before


def test_saving_adds_one_row_and_keeps_the_old_table(office, clerk):
    assert enter(clerk).path == "/month/2026-04/preview"
    assert table(office) == MARKET + "2026-03,83000\n"
    assert [one.read_text("utf-8") for one in office.data.glob("backups/*/market/*")] == [MARKET]


@pytest.mark.parametrize("typed", ["83,00", "=1+1", '"><b>', "83000ドル"])
def test_what_is_not_the_figure_is_refused_and_kept(office, clerk, typed):
    screen = enter(clerk, typed)
    assert (screen.status, screen.fields[P], table(office)) == (422, typed, MARKET)


def test_a_provisional_figure_keeps_its_mark(office, clerk):
    enter(clerk, "83,000（速報）")
    assert "83,000 円/t（速報）" in clerk.get("/month/2026-04/approval").text


def test_a_table_open_in_excel_is_left_alone_until_it_is_closed(office, clerk):
    mark = office.write("market/~$fuel.csv", "")
    refused = enter(clerk)
    assert (refused.status, table(office)) == (422, MARKET)
    mark.unlink()
    clerk.submit(refused)
    assert table(office) == MARKET + "2026-03,83000\n"


def test_two_desks_lose_nothing(office, clerk):
    office.edit("    tax_rate", "    subsidy: aid/値引き\n    tax_rate")
    office.write("market/aid.csv", "年月,値引き\n2026-01,0\n2026-02,0\n2026-03,0\n")
    enter(clerk)
    form = clerk.get("/month/2026-04/figures")
    enter(Clerk(office), "84000")
    assert clerk.submit(form, {"aid/%E5%80%A4%E5%BC%95%E3%81%8D@2026-04": "0"}).status == 200
    assert table(office).endswith("2026-03,84000\n")
    assert (office.data / "market/aid.csv").read_text("utf-8").endswith("2026-04,0\n")


def test_a_figure_that_another_desk_entered_meanwhile_is_shown_before_it_is_replaced(office, clerk):
    form = clerk.get("/month/2026-04/figures")
    enter(Clerk(office), "84000")
    refused = clerk.submit(form, {P: "83000", **NAMES})
    assert (refused.status, refused.fields[P]) == (422, "83000")
    assert "84000" in refused.text and table(office).endswith("84000\n")


def test_a_doubt_holds_up_approval_until_it_has_a_reason(office, clerk):
    preview = enter(clerk, "830000")
    assert clerk.get("/month/2026-04/approval").path == preview.path
    reasons = {name: "照合済み: <b>" for name in preview.fields if name.startswith("reason:")}
    assert reasons
    clerk.submit(preview, reasons)
    assert clerk.get("/month/2026-04/approval").path == "/month/2026-04/approval"
    assert office.run("check", "--strict").code == 0


def test_a_doubt_leads_back_to_its_figure_unfolded(office, clerk):
    assert 'class="button secondary" href="/month/2026-04/figures"' in enter(clerk, "830000").html
    office.write("market/other.csv", MARKET)  # so that west still waits for a figure
    office.edit("base_price: 70000", "base_price: 70000\n        inputs: {P: {series: other/P, months: -1}}")
    form = clerk.get("/month/2026-04/figures")
    assert "<details open>" in form.html
    assert f'data-doubted="{P}"' in clerk.submit(form, to="/month/2026-04/prices").html
    office.edit("830000", "83000", "market/fuel.csv")
    assert "<details>" in clerk.get("/month/2026-04/figures").html
    office.write("market/other.csv", MARKET + "2026-03,83000\n")
    assert "<details open>" in clerk.get("/month/2026-04/figures").html  # it has nothing else to show


def test_a_doubt_is_acknowledged_as_it_is_typed(office, clerk):
    live = clerk.submit(clerk.get("/month/2026-04/figures"), {P: "830000"}, to="/month/2026-04/prices")
    enter(clerk, "830000", **dict.fromkeys(live.fields, "照合済み"))
    assert "照合済み" in (office.data / "suppliers/gas.yaml").read_text("utf-8")
    assert office.run("check", "--strict").code == 0


def test_a_doubt_about_a_whole_supplier_names_no_file(office, clerk):
    office.edit("unit: 円/t}", "unit: 円/t, label: LNG}")  # city gas, in a month of the national subsidy
    preview = enter(clerk)
    assert any(name.startswith("reason:no-subsidy") for name in preview.fields)
    assert ".yaml" not in preview.text


def test_a_missing_figure_is_asked_for_without_talk_of_rows(clerk):
    preview = clerk.get("/month/2026-04/preview").text
    assert "2026年3月の「P」" in preview and "行を足して" not in preview


def test_a_broken_file_is_named_on_the_first_screen(office, clerk):
    office.edit("base_price: 70000", "base_price: 七万")
    home = clerk.get("/")
    assert "data/suppliers/gas.yaml:" in home.text and "東団地" in home.text


def test_a_broken_table_leaves_the_areas_their_names(office, clerk):
    office.write("market/fuel.csv", f"{MARKET}2026-02,80000\n")
    home = clerk.get("/").text
    assert "東団地" in home and "追加できます" not in home


def test_the_browser_asks_before_leaving_figures_that_are_not_saved(tab):
    asked = []
    tab.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    form, figure = urljoin(tab.url, "/month/2026-04/figures"), tab.locator(f'[name="{P}"]')

    def questions_on(name, role="link"):
        asked.clear()
        with tab.expect_navigation():
            tab.get_by_role(role, name=name).click()
        return asked

    tab.goto(form)
    assert questions_on("発行の履歴") == []
    tab.goto(form)
    figure.fill("83,000")
    assert questions_on("発行の履歴") == ["beforeunload"]
    tab.goto(form)
    figure.fill("83,00")
    assert questions_on("保存して次へ", "button") == []
    assert questions_on("発行の履歴") == ["beforeunload"]  # refused, and so still not saved
