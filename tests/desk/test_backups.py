import hashlib
import json
import os
import shutil
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from playwright.sync_api import expect

from tests.browsing import assert_accessible
from tests.desk.clerk import Clerk
from tests.desk.journey import LONG
from tests.helpers import SUPPLIER, Office, files_in

CONTENTS = "gasnotice-backup.json"
SOUND = {"suppliers/gas.yaml": SUPPLIER.encode()}


def kept(folder):
    """All but locks and the date of the last backup."""
    found = files_in(folder) if folder.exists() else {}
    return {name: found[name] for name in found if not name.endswith((".lock", "handover.json"))}


def zipped(files, listed=None):
    digests = {name: hashlib.sha256(content).hexdigest() for name, content in (listed or files).items()}
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(f"data/{name}", content)
        archive.writestr(CONTENTS, json.dumps({"format": 1, "made_on": "2026-03-01", "files": digests}))
    return file.getvalue()


def restore(office, content):
    return Clerk(office).post("/restore", {"backup": (BytesIO(content), "backup.zip")})


@pytest.fixture
def empty(tmp_path):
    office = Office(tmp_path / "new")
    shutil.rmtree(office.data)
    return office


def test_an_empty_desk_starts_from_a_backup_with_every_byte(march, clerk, empty):
    clerk.submit(clerk.get("/"), {"note": "月曜に印刷"}, to="/note")
    march.write("market/市況　メモ.txt", "控え")
    wanted = kept(march.data)
    march.write("backups/2026-01-01_000000/market/fuel.csv", "old")
    march.write("market/~$fuel.xlsx", "lock")
    home = restore(empty, clerk.post("/backup", {}).response.data)
    assert kept(empty.data) == wanted
    assert any(name.endswith(".pdf") for name in wanted)
    assert (home.path, home.fields["note"]) == ("/", "月曜に印刷")
    assert "まだバックアップがありません" not in home.text + clerk.get("/").text
    assert empty.run("check").code == 0


def test_a_file_that_cannot_be_read_means_no_backup(march, clerk):
    (march.data / "logo.png").symlink_to("nowhere")
    screen = clerk.post("/backup", {})
    assert screen.status == 422
    assert "logo.png" in screen.text
    assert "まだバックアップがありません" in clerk.get("/").text


@pytest.mark.parametrize(
    "make",
    [
        lambda: b"",
        lambda: b"not a zip",
        lambda: zipped(SOUND)[:-30],
        lambda: zipped(SOUND).replace(CONTENTS.encode(), CONTENTS.upper().encode()),
        lambda: (whole := zipped(SOUND))[:90] + b"\0\0\0" + whole[93:],
        lambda: zipped({"suppliers/gas.yaml": b"edited"}, SOUND),
        lambda: zipped({**SOUND, "more": b""}, SOUND),
        lambda: zipped(SOUND, {**SOUND, "lost": b""}),
        lambda: zipped({"market/fuel.csv": b""}),
        lambda: zipped({**SOUND, "../outside": b""}),
        lambda: zipped({**SOUND, "..\\outside": b""}),
        lambda: zipped({**SOUND, "/outside": b""}),
        lambda: zipped({**SOUND, "suppliers/gas.yaml/within": b""}),
        lambda: zipped({**SOUND, "zeros": bytes(101 * 2**20)}),
    ],
)
def test_a_damaged_or_hostile_zip_is_refused_and_leaves_nothing(empty, make):
    assert restore(empty, make()).status == 422
    assert kept(empty.data.parent) == {}


def test_no_file_is_overwritten(office, empty):
    backup, before = zipped({**SOUND, "market/fuel.csv": b"theirs"}), kept(office.data)
    assert restore(office, backup).status == 422
    assert kept(office.data) == before
    empty.write("market/fuel.csv", "mine")
    assert restore(empty, backup).status == 422
    assert kept(empty.data) == {"market/fuel.csv": b"mine"}


def test_a_backup_far_over_the_usual_limit_in_a_browser(march, tab, tmp_path):
    march.write("large.pdf", os.urandom(26 * 2**20))
    wanted = kept(march.data)
    with tab.expect_download() as download:
        tab.get_by_role("button", name="バックアップを保存").click()
    download.value.save_as(tmp_path / "backup.zip")
    shutil.rmtree(march.data)
    tab.reload()
    tab.get_by_role("link", name="バックアップから始める").click()
    assert_accessible(tab)
    tab.get_by_label("バックアップのファイル").set_input_files(tmp_path / "backup.zip")
    tab.get_by_role("button", name="始める").click()
    expect(tab.locator("#next")).to_contain_text("2026年4月", timeout=LONG)
    assert kept(march.data) == wanted


def test_files_that_are_yet_to_be_made_again_stay_open_after_a_restore(march, clerk, empty, proofs):
    remakes = ('href="/history/2026-03/files"', 'action="/history/site"')
    clerk.post("/history/2026-03/files", {})
    clerk.wait()
    march.edit("79000", "78000", "market/fuel.csv")
    march.does("publish --month 2026-03 --correct 誤り")
    home = restore(empty, clerk.post("/backup", {}).response.data)
    assert all(remake in home.html for remake in remakes)
    colleague = Clerk(empty)
    colleague.post("/history/2026-03/files", {})
    colleague.wait()
    assert not any(remake in colleague.get("/").html for remake in remakes)
