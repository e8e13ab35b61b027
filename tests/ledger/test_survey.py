"""What a survey makes of data/published after a kill, a restore or a sync conflict."""

from dataclasses import replace

import pytest

from gasnotice.inputs.files import DRAFT_ENDING, draft_of
from gasnotice.inputs.folder import read_folder
from gasnotice.ledger.published_folder import Ledger
from gasnotice.ledger.record_writer import record_text
from gasnotice.ledger.records import Record
from gasnotice.ledger.survey import survey
from tests.ledger.histories import APR, FEB, MAR, document, published

TYPED = "format: 1\narea: west\nmonths:\n  2026-02: {adjustment: 1}\n"


def with_documents(*months):
    return replace(published(*months), documents=tuple(map(document, months)))


def put(path, content=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes((record_text(content) if isinstance(content, Record) else content).encode())
    return path


def store(ledger, record):
    """As a finished act leaves it. Returns the spare copy."""
    for name in record.documents:
        put(ledger.kept_path("east") / name)
    put(ledger.path("east"), record)
    return put(ledger.spare_copy("east", ledger.stamp("east")), record)


def findings(ledger):
    """Only what is amiss, with each copy as its path."""
    found = survey(ledger, "east")
    amiss = {
        "later": found.later and found.later.path,
        "diverged": [copy.path for copy in found.diverged],
        **{key: getattr(found, key) for key in ("needless", "unexplained", "leftovers", "lacks_spare")},
    }
    assert found.area == "east"
    assert found.is_tidy == (not any(amiss.values()))
    return {key: value for key, value in amiss.items() if value}


@pytest.fixture
def ledger(tmp_path):
    return Ledger(tmp_path)


def test_an_area_is_tidy_before_and_after_an_act(ledger):
    assert findings(ledger) == {}
    store(ledger, with_documents(FEB))
    put(ledger.kept_path("east") / "Thumbs.db")
    assert findings(ledger) == {}


def test_a_record_from_an_earlier_release_explains_its_files_and_needs_no_spare(ledger):
    put(ledger.path("east"), published(FEB))
    put(ledger.kept_path("east") / document(FEB))
    assert findings(ledger) == {}


@pytest.mark.parametrize("record", [with_documents(FEB), published(FEB, sample=True)])
def test_a_spare_copy_that_is_cut_short_or_lost_is_noticed(ledger, record):
    spare = put(store(ledger, record), "format: 1\n")
    assert findings(ledger) == {"lacks_spare": True}
    spare.unlink()
    assert findings(ledger) == {"lacks_spare": True}


def test_a_killed_acts_files_are_leftovers_with_its_draft_last(ledger):
    store(ledger, with_documents(FEB))
    draft = put(draft_of(ledger.path("east")), with_documents(FEB, MAR))
    written = put(ledger.kept_path("east") / document(MAR))
    half_written = put(ledger.kept_path("east") / f"{document(MAR, kind='pdf', digit='b')}{DRAFT_ENDING}")
    stranger = put(ledger.kept_path("east") / document(APR))
    assert findings(ledger) == {"leftovers": [written, half_written, draft], "unexplained": [stranger]}


def test_after_a_restore_the_newest_copy_should_be_the_record(ledger):
    newest = store(ledger, with_documents(FEB, MAR, APR))
    between = store(ledger, with_documents(FEB, MAR))
    store(ledger, with_documents(FEB))
    assert findings(ledger) == {"later": newest, "needless": [between]}
    found = survey(ledger, "east")
    assert (found.record, found.latest) == (with_documents(FEB), with_documents(FEB, MAR, APR))


def test_of_two_newer_copies_that_disagree_neither_is_needless(ledger):
    first = put(ledger.folder / "east.issued (1).yaml", with_documents(FEB, MAR, APR))
    second = put(ledger.folder / "east.issued (2).yaml", with_documents(FEB, APR.shift(1)))
    store(ledger, with_documents(FEB))
    found = findings(ledger)
    assert {found.pop("later"), *found.pop("diverged")} == {first, second}
    assert found == {}


def test_a_sync_programs_copy_of_the_same_record_is_needless(ledger):
    store(ledger, with_documents(FEB))
    copy = put(ledger.folder / "east.issued (1).yaml", with_documents(FEB))
    put(ledger.folder / "west.issued (1).yaml", replace(with_documents(MAR), area="west"))
    put(ledger.kept_path("east") / "record_damaged.yaml", "{")
    assert findings(ledger) == {"needless": [copy]}


def test_what_another_computer_issued_is_never_a_leftover(ledger):
    store(ledger, with_documents(FEB, MAR))
    copy = put(ledger.folder / "east.issued (1).yaml", with_documents(FEB, APR))
    theirs = put(ledger.kept_path("east") / document(APR))
    assert findings(ledger) == {"diverged": [copy], "unexplained": [theirs]}


def test_the_files_of_practice_that_has_ended_are_leftovers(ledger):
    spare = store(ledger, published(MAR, sample=True))
    practice = put(ledger.kept_path("east") / document(MAR))
    store(ledger, with_documents(FEB))
    assert findings(ledger) == {"needless": [spare], "leftovers": [practice]}


def test_what_is_set_aside_is_named_unless_the_record_lists_it(ledger):
    store(ledger, with_documents(FEB))
    _, unknown = (put(ledger.folder / "set-aside/east" / document(month)) for month in (FEB, MAR))
    assert survey(ledger, "east").set_aside == [unknown]


def test_a_damaged_record_can_be_surveyed_as_if_it_were_empty(ledger):
    spare = store(ledger, with_documents(FEB))
    put(ledger.path("east"), "{")
    assert survey(ledger, "east", Record("east")).later.path == spare


def test_a_ledger_reads_a_record_again_only_when_its_file_changes(ledger, tmp_path):
    assert (ledger.stored("east"), ledger.stamp("east")) == (Record("east"), "")
    put(ledger.path("east"), published(FEB))
    first = ledger.stored("east")
    assert first == published(FEB) and Ledger(tmp_path, ledger).stored("east") is first
    put(ledger.path("east"), published(FEB, MAR))
    assert ledger.stored("east") == published(FEB, MAR)


def test_an_areas_kept_folder_knows_what_the_record_lists(ledger):
    put(ledger.path("east"), with_documents(FEB))
    assert ledger.kept_folder("east").expected(FEB, 1).path == ledger.folder / "kept/east" / document(FEB)


def test_every_area_that_left_a_file_is_found(ledger):
    for name in ("a.issued.yaml", "kept/b/x.pdf", "set-aside/c/x.pdf", "set-aside/_replaced/x.pdf"):
        put(ledger.folder / name)
    price_list = put(ledger.folder / "kept/_lists/hills/x.pdf")
    put(ledger.folder / "east.issued (1).yaml", published(FEB))
    assert (ledger.recorded_ids(), ledger.ids_with_files()) == (["a"], ["a", "b", "c", "east"])
    assert (ledger.kept_list_ids(), ledger.kept_list_folder("hills").folder) == (["hills"], price_list.parent)


def test_typed_figures_are_the_yaml_files_that_are_not_the_ledgers_own(ledger):
    store(ledger, with_documents(FEB))
    put(ledger.folder / "east.issued (1).yaml", published(FEB))
    typed = {put(ledger.folder / name, TYPED) for name in ("old.yml", "2025/kept/old.yaml")}
    for name in ("~$old.yaml", ".old.yaml", "old.txt", "set-aside/east/old.yaml"):
        put(ledger.folder / name, TYPED)
    assert (set(ledger.typed.records), ledger.typed.problems) == (typed, [])
    assert (len(ledger.typed.of("west")), ledger.typed.of("east")) == (2, [])


def test_a_file_that_cannot_be_read_hides_no_other(ledger):
    damaged = put(ledger.folder / "a.issued (1).yaml")
    damaged.write_bytes(b"\x81")
    typed = put(ledger.folder / "old.yaml", TYPED)
    assert (ledger.conflict_copies, list(ledger.typed.records)) == ({}, [typed])
    assert [problem.where.file for problem in ledger.typed.problems] == [str(damaged)]


def test_practice_binds_only_while_the_supplier_is_a_sample(office):
    ledger = Ledger(office.data)
    put(ledger.path("east"), published(FEB, sample=True))
    assert ledger.record(read_folder(office.data).area("east")) == Record("east")
    office.add("sample: true")
    assert ledger.record(read_folder(office.data).area("east")) == published(FEB, sample=True)
