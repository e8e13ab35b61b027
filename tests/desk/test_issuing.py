import io
import re
import zipfile
from threading import Event

import pytest

from gasnotice.office.drafts.review import review
from tests.desk.clerk import Clerk
from tests.desk.months import APRIL, NAMES, P, approve, enter, record
from tests.helpers import files_in
from tests.pdfs import pdf_pages

pytestmark = pytest.mark.usefixtures("march")


def test_what_was_previewed_and_approved_is_what_goes_out(office, clerk):
    enter(clerk)
    previewed = clerk.get("/month/2026-04/notice/east.pdf").response.data
    assert "456.60" in "".join(pdf_pages(previewed))
    approve(Clerk(office))
    clerk.submit(clerk.get("/month/2026-04/publish"))
    finished = clerk.wait()
    signed = record(office).issues[APRIL].sign_off
    assert (signed.entered_by, signed.approved_by) == tuple(NAMES.values())
    assert clerk.get("/history/area/east/2026-04/1.pdf").response.data == previewed
    files = {link: clerk.get(link).response.data for link in re.findall('"(/files/.*?)"', finished.html)}
    assert "西団地" in "".join(pdf_pages(files["/files/print/notices-2026-04.pdf"]))
    assert b"456.60" in files["/files/exports/prices-2026-04.csv"]
    assert zipfile.ZipFile(io.BytesIO(files["/files/site.zip"])).read("east/latest.pdf") == previewed
    for path in (
        "/files/../data/market/fuel.csv",
        "/files/site/index.html",
        "/history/area/../2026-04/1.pdf",
    ):
        assert clerk.get(path).status == 404


def test_the_review_sheet_has_a_revision_old_beside_new(office, clerk):
    office.edit(
        "base_price: 70000\n", "base_price: 70000\n      - {from: 2026-04, rule: plain, base_price: 71000}\n"
    )
    enter(clerk)
    assert re.search("70,000[^0-9]*71,000", clerk.get("/month/2026-04/approval").text)


def test_retyping_is_blind(clerk):
    enter(clerk)
    form = clerk.get("/month/2026-04/retype")
    refused = clerk.submit(form, {P: "38000"})
    assert refused.status == 422 and not re.search("83,?000", form.html + refused.html)
    assert clerk.submit(form, {P: "83000.0"}).path == "/month/2026-04/approval"


def test_one_person_approves_only_by_saying_so(clerk):
    enter(clerk)
    assert approve(clerk, approved_by="入力　担当").status == 422
    assert approve(clerk, approved_by="").status == 422
    assert approve(clerk, approved_by="", alone="yes").path == "/month/2026-04/publish"


@pytest.mark.parametrize(
    "edit",
    [("83000", "83001", "market/fuel.csv"), ("東団地", "東の団地"), ("pages: 0", "pages: 0\nname: 見本ガス")],
)
def test_any_edit_voids_an_approval(office, clerk, edit):
    enter(clerk)
    sheet, last_step = clerk.get("/month/2026-04/approval"), approve(clerk)
    office.edit(*edit)
    assert clerk.submit(sheet, NAMES).status == 422
    clerk.submit(last_step)
    assert clerk.desk.background.last is None and APRIL not in record(office).issues


def test_no_get_changes_a_file(office, clerk):
    enter(clerk)
    approve(clerk)
    before, waiting, visited = files_in(office.data.parent), ["/"], set()
    while waiting:
        visited.add(path := waiting.pop())
        screen = clerk.get(path)
        assert screen.status == 200, path
        links = (link.replace("&amp;", "&") for link in re.findall('<a [^>]*href="(/[^"#]*)', screen.html))
        waiting += (
            {link for link in links if not re.search(r"\.pdf|/letter|^/settings/.*/.*/", link)}
            - visited
            - {*waiting}
        )
    assert "/month/2026-04/approval" in visited
    assert files_in(office.data.parent) == before and not clerk.desk.stop.is_set()


def test_users_text_stays_text(office, clerk):
    office.edit("東団地", '"<i>東</i>"')
    enter(clerk, entered_by="<i>入力</i>")
    screens = [approve(clerk), *map(clerk.get, ("/", "/month/2026-04/approval", "/history/2026-03"))]
    assert all("<i>" in one.text and "<i>" not in one.html for one in screens)


def test_a_long_check_shows_a_page_that_asks_again(clerk, monkeypatch):
    enter(clerk)
    checked = Event()
    monkeypatch.setattr("gasnotice.desk.waiting._MANY_AREAS", 1)
    monkeypatch.setattr("gasnotice.desk.waiting._PATIENCE", 0)
    monkeypatch.setattr("gasnotice.desk.approving.review", lambda *given: checked.wait(60) and review(*given))
    waiting = clerk.get("/month/2026-04/approval")
    assert (waiting.status, waiting.response.headers["Refresh"], clerk.get("/").status) == (202, "1", 200)
    checked.set()
    monkeypatch.undo()
    assert "83,000" in clerk.get("/month/2026-04/approval").text


def test_long_work_shows_progress_runs_alone_and_is_cancelled(clerk):
    begun = Event()

    def work(task):
        task.progress(3, 10)
        begun.set()
        task.interrupted = task.cancel.wait(60)

    clerk.desk.background.start("試し", work)
    begun.wait(60)
    assert 'href="/progress"' in clerk.get("/").html
    assert 'value="3" max="10"' in clerk.get("/progress/bar").html
    assert clerk.post("/history/2026-03/files", {}).status == 422
    clerk.post("/progress", {})
    clerk.wait()
    assert clerk.desk.background.last.interrupted and clerk.get("/progress/bar").status == 204


def test_cancelled_publishing_records_nothing_and_keeps_the_approval(office, clerk, monkeypatch):
    enter(clerk)
    monkeypatch.setattr("gasnotice.desk.background.BackgroundTask.cancelled", lambda task: True)
    clerk.submit(approve(clerk))
    assert "/files/" not in clerk.wait().html and APRIL not in record(office).issues
    assert "seal" in clerk.get("/month/2026-04/publish").fields
