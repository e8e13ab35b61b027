"""tests/data/format-1-kept is a working folder as the second release left it."""

import shutil
from dataclasses import replace

import pytest

from gasnotice.core.months import Month
from gasnotice.ledger.record_writer import record_text
from gasnotice.office.issuing.approval import pending
from gasnotice.office.issuing.editions import editions
from gasnotice.office.workspace import open_workspace
from tests.helpers import ROOT, Office, files_in

RELEASED = ROOT / "tests/data/format-1-kept"
MARCH = Month(2026, 3)


@pytest.fixture
def office(tmp_path, proofs):
    shutil.copytree(RELEASED / "output", tmp_path / "output")
    return Office(tmp_path, RELEASED / "data")


def causes(workspace, record):
    found = editions(workspace, record, MARCH)
    return [(edition.number, [(act.mistake, act.reason) for act in edition.amendments]) for edition in found]


def test_it_opens_whole_and_stays_as_it_is(office):
    assert office.does("check --strict", "repair", "publish --month 2026-03", "site").code == 0
    now = {name: content for name, content in files_in(office.data).items() if not name.endswith(".lock")}
    assert now == files_in(RELEASED / "data")
    [issued] = RELEASED.glob("data/published/kept/east/east-2026-03_3_????????????????.pdf")
    assert (office.output / "site/east/latest.pdf").read_bytes() == issued.read_bytes()
    assert pending(office.data, Month(2026, 4)).approved.name == "確認担当"


def test_its_records_are_written_back_as_they_were(office):
    ledger = open_workspace(office.data).ledger
    for area in ("east", "west"):
        assert record_text(ledger.stored(area)) == ledger.path(area).read_text("utf-8")


def test_its_editions_have_their_own_reasons(office):
    workspace = open_workspace(office.data)
    record = workspace.ledger.stored("east")
    mistake, final = (True, "入力の誤り"), (False, "確報値が出たため")
    assert causes(workspace, record) == [(3, [final]), (2, [mistake]), (1, [])]
    # Had its two corrected months been two acts, on one day and with one reason:
    record = replace(record, issues={MARCH: replace(record.issues[MARCH], edition=4)})
    assert causes(workspace, record) == [(4, [final]), (3, [mistake]), (2, [mistake]), (1, [])]


def test_a_correction_clears_the_files_that_it_built_and_keeps_all_that_it_issued(office):
    office.edit("78400", "77000", "market/fuel.csv")
    office.does("publish --month 2026-03 --correct 誤り", "publish --month 2026-04", "check --strict")
    assert files_in(office.output) == {}
    assert (
        files_in(RELEASED / "data/published/kept").items() <= files_in(office.data / "published/kept").items()
    )
