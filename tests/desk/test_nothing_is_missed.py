"""Held-back areas, failed retyping, blanking, separate edits, repairs, and a month's one download."""

import io
import re
import shutil
import zipfile
from urllib.parse import unquote

import pytest

from gasnotice.core.months import Month
from tests.desk.clerk import Clerk
from tests.desk.months import APRIL, NAMES, P, approve, enter, record
from tests.helpers import MARKET, text_in

pytestmark = pytest.mark.usefixtures("proofs")

MARCH = Month(2026, 3)


def publish(clerk, month="2026-04"):
    clerk.submit(clerk.submit(clerk.get(f"/month/{month}/approval"), NAMES))
    return clerk.wait()


def test_an_area_with_a_typo_is_named_on_every_screen_and_can_follow(march, clerk):
    march.edit("70000", "70,00O")
    enter(clerk)
    screens = [clerk.get(f"/month/2026-04/{step}") for step in ("figures", "preview", "retype", "approval")]
    assert "西団地（エラーがあります）" in text_in(clerk.get("/month/2026-04/review.pdf").response.text)
    screens += [approve(clerk), publish(clerk), clerk.get("/history/2026-04")]
    assert all("西団地：エラーがあります" in screen.text for screen in screens)
    march.edit("70,00O", "70000")
    publish(clerk)
    assert APRIL in record(march, "west").issues


def test_an_area_left_out_of_the_very_first_month_can_still_issue_it(office, clerk):
    office.does("publish east --month 2026-03")
    assert "西団地" in clerk.get("/month/2026-03/preview").text
    publish(clerk, "2026-03")
    assert MARCH in record(office, "west").issues


def test_a_failed_retyping_stays_on_the_sheet_and_goes_into_the_record(march, clerk):
    enter(clerk)
    clerk.submit(clerk.get("/month/2026-04/retype"), {P: "38000"})
    assert "38000" in Clerk(march).get("/month/2026-04/approval").text
    march.does("prepare --month 2026-04")
    assert "38000" in march.proof("exports/review-2026-04.pdf")
    assert march.run("publish", "--month", APRIL, "--strict").code == 1
    publish(clerk)
    assert record(march).issues[APRIL].mismatches == (("fuel/P", "2026-03", "83000", "38000"),)
    assert "38000" in clerk.get("/history/2026-04").text


@pytest.mark.parametrize(("entered", "retyped"), [("83000", "83000"), ("83500", None)])
def test_retyping_rightly_or_mending_the_figure_resolves_it(march, clerk, entered, retyped):
    enter(clerk)
    clerk.submit(clerk.get("/month/2026-04/retype"), {P: "83500"})
    enter(clerk, entered)
    if retyped:
        clerk.submit(clerk.get("/month/2026-04/retype"), {P: retyped})
    march.does("publish --month 2026-04 --strict")
    assert record(march).issues[APRIL].mismatches == ()


def test_the_command_line_records_an_approval_given_at_the_desk(march, clerk):
    enter(clerk)
    approve(clerk)
    march.does("publish --month 2026-04")
    assert record(march).issues[APRIL].sign_off.approved_by == NAMES["approved_by"]


def test_only_a_figure_that_no_notice_has_used_can_be_blanked(march, clerk):
    enter(clerk)
    assert enter(clerk, "").status == 200
    assert clerk.submit(clerk.get("/history/2026-03/figures"), {"fuel/P@2026-02": ""}).status == 422
    assert (march.data / "market/fuel.csv").read_text("utf-8") == MARKET + "2026-03,\n"


def test_separate_edits_go_out_with_their_own_kind_and_reason(office, clerk):
    office.does("publish --month 2026-02", "publish --month 2026-03")
    office.write("market/fuel.csv", MARKET.replace("82000", "82400").replace("79000", "89000"))
    form = clerk.get("/amend")
    [second] = [name.removeprefix("reason") for name in form.fields if name.startswith("reason-")]
    first = {"kind": "change", "reason": "確報値のため"}
    assert clerk.submit(form, first).status == 422
    clerk.submit(clerk.submit(form, {**first, f"kind{second}": "correct", f"reason{second}": "誤り"}), NAMES)
    clerk.wait()
    assert "お詫び" not in clerk.get("/history/area/east/2026-02/2.pdf").response.text
    assert "お詫び" in clerk.get("/history/area/east/2026-03/2.pdf").response.text


def test_a_restore_and_a_lost_pdf_are_mended_with_one_button(march, clerk, tmp_path):
    shutil.copytree(march.data, tmp_path / "backup")
    march.write("market/fuel.csv", MARKET + "2026-03,83000\n")
    march.does("publish --month 2026-04")
    shutil.copytree(tmp_path / "backup/published", march.data / "published", dirs_exist_ok=True)
    next(march.data.glob("published/kept/east/*2026-03*.pdf")).unlink()
    assert "/history/repair" in clerk.get("/history/2026-03").html
    assert "seal" not in clerk.get("/month/2026-04/approval").fields
    clerk.submit(clerk.get("/history/repair"), {"mend": "yes"})
    clerk.wait()
    assert "異常なし" in clerk.get("/history/repair").text
    march.does("check --strict")


def test_figures_that_an_old_backup_lacks_are_put_back_from_the_records(march, clerk, tmp_path):
    shutil.copytree(march.data, tmp_path / "backup")
    march.write("market/fuel.csv", MARKET + "2026-03,83000\n2026-04,81500\n")
    march.does("publish --month 2026-04", "publish --month 2026-05")
    shutil.copytree(tmp_path / "backup", march.data, dirs_exist_ok=True)
    screen = clerk.get("/history/repair")
    clerk.submit(screen, {"mend": "yes"})
    assert "published" not in screen.text + clerk.wait().text
    home = clerk.get("/")
    assert home.html.count('href="/history/repair"') == 1 and "計算できません" not in home.text
    screen = clerk.get("/history/repair")
    assert "83,000 円/t" in screen.text and "81,500 円/t" in screen.text
    assert "5,933円-33円" in clerk.submit(screen, {"put_back": "yes"}).text  # 1,400 + 10 × (450 + 3.30)
    assert (march.data / "market/fuel.csv").read_text("utf-8") == MARKET + "2026-03,83000\n2026-04,81500\n"
    march.does("check --strict")


def test_a_lost_figure_on_which_the_records_disagree_is_left_to_the_clerk(march, clerk):
    march.edit("79000", "78000", "market/fuel.csv")
    march.does("publish east --month 2026-03 --correct 誤り")
    march.edit("78000", "", "market/fuel.csv")
    assert "put_back" not in clerk.get("/history/repair").html
    assert "/history/2026-03/figures" in clerk.get("/").html


@pytest.mark.parametrize(("keep", "figure"), [("original", "79000"), ("copy", "79800")])
def test_a_conflict_copy_is_settled_and_the_other_is_backed_up(office, clerk, keep, figure):
    copy = office.write("market/fuel-DESKTOP-1.csv", MARKET.replace("79000", "79800"))
    screen = clerk.get("/history/repair")
    assert "79800" in screen.text
    clerk.submit(screen, {"keep": keep})
    assert (copy.exists(), figure in (office.data / "market/fuel.csv").read_text("utf-8")) == (False, True)
    everywhere = "".join(path.read_text("utf-8") for path in office.data.rglob("*.csv"))
    assert "79000" in everywhere and "79800" in everywhere


def test_a_months_files_come_as_one_download_made_as_last_time(march, clerk):
    clerk.submit(clerk.get("/history/2026-03/files"), {"cp932": "yes"})
    clerk.wait()
    enter(clerk)
    [link] = re.findall('"(/files/downloads/.*?)"', publish(Clerk(march)).html)[:1]
    clerk.submit(clerk.get("/history/2026-04/files"))
    clerk.wait()
    download = clerk.get(link).response
    assert "2026年4月検針分_一式.zip" in unquote(download.headers["Content-Disposition"])
    archive = zipfile.ZipFile(io.BytesIO(download.data))
    assert "東団地" in archive.read("2026年4月検針分_単価データ.csv").decode("cp932")
    march.edit("83000", "84000", "market/fuel.csv")
    march.does("publish --month 2026-04 --correct 誤り")
    assert (clerk.get(link).status, (march.output / "site.zip").exists()) == (404, False)
