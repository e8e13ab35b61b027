"""Kept documents: their names, and noticing one that is lost or damaged."""

import pytest

from gasnotice.ledger.kept_files import KeptFile, KeptFolder, KeptKind, Slot, slot_of
from tests.core.refusals import problems_of
from tests.ledger.histories import FEB, MAR, document

ABC = "ba7816bf8f01cfea"  # how the SHA-256 of "abc" begins, from FIPS 180-2


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "east_side").mkdir()
    return tmp_path / "east_side"


def keep(folder, kind=KeptKind.PDF):
    path = KeptFolder(folder).path_for(FEB, 2, kind, b"abc")
    path.write_bytes(b"abc")
    return path


@pytest.mark.parametrize("kind", KeptKind)
def test_a_name_holds_the_month_the_edition_and_the_digest(folder, kind):
    path = keep(folder, kind)
    assert path == folder / f"east_side-2026-02_2_{ABC}.{kind}"
    assert slot_of(path.name) == Slot(FEB, "2", kind)
    assert KeptFolder(folder).find(FEB, 2, kind).read() == b"abc"


@pytest.mark.parametrize(
    "name", ["record_0123456789abcdef.yaml", document(FEB) + ".part", "east-2026-02.pdf"]
)
def test_other_files_have_no_slot(name):
    assert slot_of(name) is None


def test_only_the_document_asked_for_is_found(folder):
    keep(folder)
    kept = KeptFolder(folder)
    assert kept.expected(MAR, 2) is None
    assert [kept.find(MAR, 2), kept.find(FEB, 1), kept.find(FEB, 2, KeptKind.LETTER)] == [None] * 3


def test_no_other_file_stands_in_for_the_one_that_is_listed(folder):
    keep(folder)
    listed = f"east_side-2026-02_2_{'0' * 16}.pdf"
    kept = KeptFolder(folder, [listed])
    assert (kept.expected(FEB, 2), kept.find(FEB, 2)) == (KeptFile(folder, listed), None)


@pytest.mark.parametrize("harm", [lambda path: path.unlink(), lambda path: path.write_bytes(b"abd")])
def test_a_lost_or_damaged_document_is_never_served(folder, harm):
    path = keep(folder)
    kept = KeptFolder(folder).find(FEB, 2)
    harm(path)
    assert kept.content() is None
    assert [problem.where.file for problem in problems_of(kept.read)] == [str(path)]
