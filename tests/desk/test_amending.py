import re

import pytest

from gasnotice.core.months import Month
from gasnotice.ledger.kept_files import KeptKind
from gasnotice.office.workspace import open_workspace
from tests.desk.months import NAMES, record
from tests.helpers import MARKET, files_in
from tests.pdfs import pdf_pages

pytestmark = pytest.mark.usefixtures("march")

MARCH = Month(2026, 3)


def mend(clerk, kind):
    """With P at 78,000, east's second tier is 450 − 4.40."""
    choice = clerk.submit(clerk.get("/history/2026-03/figures"), {"fuel/P@2026-02": "78000"})
    assert "447.80" in choice.text and "445.60" in choice.text
    assert clerk.submit(choice, {"kind": kind}).status == 422
    return clerk.submit(choice, {"kind": kind, "reason": "確定値が出たため"})


@pytest.mark.parametrize("kind", ["correct", "change"])
def test_a_new_edition_replaces_the_old_which_is_kept(office, clerk, kind):
    first = clerk.get("/history/area/east/2026-03/1.pdf").response.data
    clerk.submit(mend(clerk, kind), NAMES)
    clerk.wait()
    (amendment,) = record(office).amendments
    assert (amendment.mistake, amendment.sign_off.approved_by) == (kind == "correct", "確認担当")
    assert clerk.get("/history/area/east/2026-03/1.pdf").response.data == first
    second = "".join(pdf_pages(clerk.get("/history/area/east/2026-03/2.pdf").response.data))
    assert "445.60" in second and "確定値が出たため" in second
    assert "確定値が出たため" in clerk.get("/history/area/east").text


def test_a_changed_figure_is_called_what_the_figures_screen_calls_it(office, clerk):
    office.edit("unit: 円/t}", "unit: 円/t, label: プロパン価格}")
    choice = clerk.submit(clerk.get("/history/2026-03/figures"), {"fuel/P@2026-02": "78000"})
    assert "プロパン価格（2026年2月）が変わりました" in choice.text


def test_each_new_edition_is_named_by_its_own_kind(office, clerk, proofs):
    office.edit("450}", "451}")
    office.edit("base_price: 70000", "base_price: 71000")
    form = clerk.get("/amend")
    [second] = [name.removeprefix("reason") for name in form.fields if name.startswith("reason-")]
    kinds = {"kind": "change", "reason": "改定", f"kind{second}": "correct", f"reason{second}": "誤り"}
    assert re.findall("([東西])団地2026年3月(.*?)（", clerk.submit(form, kinds).text) == [
        ("東", "変更版"),
        ("西", "訂正版"),
    ]


def test_a_notice_that_only_prints_the_amended_month_says_so(office, clerk, proofs):
    office.write("market/fuel.csv", MARKET + "2026-03,83000\n")
    office.edit("pages: 0", "pages: -1..0")
    office.does("publish --month 2026-04")
    confirmation = mend(clerk, "change")
    assert re.findall("団地2026年(.)月変わるのは", confirmation.text) == ["4", "4"]
    clerk.submit(confirmation, NAMES)
    clerk.wait()
    history = clerk.get("/history").text
    assert (history.count("変更あり"), history.count("訂正あり")) == (2, 0)


def test_an_edit_after_the_new_edition_was_shown_stops_it(office, clerk):
    confirmation = mend(clerk, "correct")
    assert 'href="/amend"' in clerk.get("/").html
    office.edit("78000", "77000", "market/fuel.csv")
    assert clerk.submit(confirmation, NAMES).status == 422
    assert record(office).amendments == ()


def test_the_history_has_the_letter_that_announced_a_revision(office, clerk):
    kept_folder = open_workspace(office.data).ledger.kept_folder("east")
    kept_folder.path_for(MARCH, 1, KeptKind.LETTER, b"%PDF letter").write_bytes(b"%PDF letter")
    (link,) = re.findall('"([^"]*letter[^"]*)"', clerk.get("/history/2026-03").html)
    assert clerk.get(link).response.data == b"%PDF letter"


def test_wording_alone_can_be_changed_but_not_corrected(office, clerk):
    office.add("contact: {phone: 0120-000-000}")
    choice = clerk.get(re.search('"(/amend[?].*?)"', clerk.get("/history/2026-03").html)[1])
    assert 'value="correct"' not in choice.html
    assert "/amend/east/2026-03.pdf?month=2026-03" in clerk.submit(choice, {"reason": "電話番号の変更"}).html


def test_a_withdrawn_notice_stays_in_the_history_and_is_due_again(office, clerk):
    form = clerk.get("/history/2026-03/withdraw?area=west")
    assert clerk.submit(form).status == 422
    clerk.submit(form, {"reason": "違う月"})
    assert 'href="/month/2026-03/figures"' in clerk.wait().html
    assert (MARCH in record(office).issues, MARCH in record(office, "west").issues) == (True, False)
    assert clerk.get("/history/area/west/2026-03/1.pdf").status == 200
    preview = clerk.get("/month/2026-03/preview")
    assert "西団地" in preview.text and "東団地" not in preview.text


def test_a_doubt_holds_up_a_new_edition_until_it_has_a_reason(office, clerk, proofs):
    choice = clerk.submit(clerk.get("/history/2026-03/figures"), {"fuel/P@2026-02": "790000"})
    doubted = clerk.submit(choice, {"kind": "correct", "reason": "入力の誤り"})
    assert "訂正版を発行する" not in clerk.submit(doubted, NAMES).text
    assert clerk.desk.background.last is None
    reasons = {name: "照合済み" for name in doubted.fields if name.startswith("reason:")}
    clerk.submit(clerk.submit(doubted, reasons), NAMES)
    assert "訂正版を発行しました" in clerk.wait().text


def test_files_that_a_withdrawal_makes_untrue_leave_the_output_folder(office, clerk, proofs):
    office.does("prepare --month 2026-03", "prepare --month 2026-02")
    mine = office.output / "exports/prices-2026-03.xlsx"
    mine.write_bytes(b"edited by the clerk")
    clerk.submit(clerk.get("/history/2026-03/withdraw?area=west"), {"reason": "違う月"})
    finished = clerk.wait()
    assert "/history/2026-03/files" in finished.html
    assert finished.text.count("消さずに") == 1 and mine.name in finished.text
    left = files_in(office.output)
    assert {name for name in left if "2026-03" in name} == {
        "notices/east/east-2026-03.pdf",
        "handouts/east/east-2026-03.pdf",
        "exports/web/east-2026-03.html",
        "outdated/exports/prices-2026-03.xlsx",
    }
    assert left["outdated/exports/prices-2026-03.xlsx"] == b"edited by the clerk"
    assert "exports/prices-2026-02.csv" in left


def test_a_new_edition_leaves_no_old_file_to_be_printed(office, clerk, proofs):
    office.does("prepare --month 2026-03")
    made = len(files_in(office.output))
    clerk.submit(mend(clerk, "change"), NAMES)
    finished = clerk.wait().text
    assert f"{made}件を消しました" in finished and not re.search("output|east", finished)
    assert files_in(office.output) == {}


def test_the_first_screen_shows_an_earlier_month_that_stays_withdrawn(office, clerk):
    office.record("--month", "2026-02")
    office.does("withdraw east --month 2026-02 --reason 誤り")
    assert clerk.get("/").text.count("2026年2月検針分は、取り下げたままです") == 1


def test_a_figure_that_only_gains_or_loses_its_provisional_mark_can_be_reissued(office, clerk):
    choice = clerk.submit(clerk.get("/history/2026-03/figures"), {"fuel/P@2026-02": "79000（速報）"})
    assert "reason" in choice.fields
