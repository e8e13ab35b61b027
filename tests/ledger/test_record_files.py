"""A record as text: the keys that docs/publishing.md gives, and refusing what is damaged."""

from dataclasses import replace
from hashlib import sha256

import pytest

from gasnotice.core.problems import Location
from gasnotice.ledger.record_reader import area_named_in, read_issued, read_typed
from gasnotice.ledger.record_writer import record_text
from gasnotice.ledger.records import CHANGE, Mismatch, Record, Withdrawal
from tests.core.refusals import problems_of
from tests.helpers import ROOT
from tests.ledger.histories import (
    DAY,
    FEB,
    JAN,
    MAR,
    amendment,
    document,
    figures,
    issue,
    published,
    recorded,
    sign_off,
)

NAMES = (
    "{entered_by: 入力担当, entered_at: '2026-01-05T09:00:00+00:00', "
    "approved_by: 確認担当, approved_at: '2026-01-05T10:00:00+00:00'}"
)
TEXT = f"""\
format: 1
area: east
notices:
  2026-02:
    layout: estate
    pages: [2026-02]
    compared: [2026-01]
    edition: 2
    kept: true
    sample: true
    earlier_corrections: 1
    sign_off: {NAMES}
    mismatches:
    - {{series: fuel/P, period: 2026-01, entered: 82000, retyped: 82900}}
months:
  2026-01:
    adjustment: 1
    method: {{average: P}}
  2026-02:
    adjustment: 2
    method: {{average: P}}
corrections:
- month: 2026-03
  date: 2026-02-20
  reason: 入力の誤り
  notices: [2026-02]
  editions: [2]
  kind: change
  dropped: true
  sign_off: {NAMES}
  was:
    adjustment: 9
    method: {{average: P}}
withdrawals:
- month: 2026-03
  date: 2026-02-20
  reason: 誤配
  notice:
    layout: estate
    pages: [2026-03]
    compared: [2026-02]
  freed:
    2026-03:
      adjustment: 3
      method: {{average: P}}
documents:
- {document(FEB)}
- {document(FEB, 2)}
"""
NOTICE = issue(
    FEB,
    edition=2,
    kept=True,
    sample=True,
    earlier_amendments=1,
    sign_off=sign_off(5),
    mismatches=(Mismatch("fuel/P", "2026-01", "82000", "82900"),),
)
RECORD = Record(
    "east",
    {FEB: NOTICE},
    {FEB: recorded("2"), JAN: recorded("1")},
    (amendment(MAR, "9", FEB, kind=CHANGE, dropped=True, sign_off=sign_off(5), editions=(2,)),),
    (Withdrawal(MAR, DAY, "誤配", issue(MAR), {MAR: figures("3")}),),
    (document(FEB), document(FEB, 2)),
)
TYPED = "format: 1\narea: east\nmonths:\n  2026-02:\n    average_price: 89,260\n"


@pytest.fixture
def file_of(tmp_path):
    def write(text):
        path = tmp_path / "east.issued.yaml"
        path.write_bytes(text.encode())
        return path

    return write


def refused_lines(read, path, *arguments):
    problems = problems_of(read, path, *arguments)
    assert all(problem.where.file == str(path) for problem in problems)
    return [problem.where.line for problem in problems]


def test_a_record_with_every_key_is_written_as_documented():
    lines = record_text(RECORD).splitlines()
    assert [line for line in lines if not line.startswith("#")] == TEXT.splitlines()


def test_a_moment_is_written_to_the_second():
    names = sign_off(5)
    names = replace(names, entered_at=names.entered_at.replace(microsecond=7))
    names = replace(names, approved_at=names.approved_at.replace(microsecond=7))
    assert NAMES in record_text(published(FEB, sign_off=names))


@pytest.mark.parametrize(
    "text",
    [TEXT, TEXT.replace("\n", "\r\n"), TEXT.replace("\nmonths:", "\nmonths: # 月"), TEXT + "# 以上\n"],
    ids=["as written", "Windows line ends", "a comment on months", "a comment after documents"],
)
def test_a_record_with_every_key_is_read_however_it_is_laid_out(file_of, text):
    path = file_of(text)
    record = read_issued(path, "east")
    assert (record, record.stamp) == (RECORD, sha256(text.encode()).hexdigest()[:16])
    assert [record.months[month].where for month in (JAN, FEB)] == [
        Location(str(path), line) for line in (16, 19)
    ]


@pytest.mark.parametrize(
    "record",
    [
        published(MAR, FEB),
        replace(published(FEB), documents=(document(FEB),)),
        published(FEB).with_withdrawal(FEB, DAY, "誤配"),
        published(FEB).with_amendment(amendment(FEB, "2", FEB, kind=None), recorded("5")),
        *(
            published(FEB, MAR).with_withdrawal(FEB, DAY, why)
            for why in ("理由：誤配", "<<", "a\nmonths:\nb")
        ),
    ],
)
def test_what_is_written_is_read_back(file_of, record):
    assert read_issued(file_of(record_text(record)), "east") == record


@pytest.mark.parametrize("folder", ["format-1", "format-1-kept/data"])
def test_a_released_record_is_written_again_as_it_was(folder):
    path = ROOT / "tests/data" / folder / "published/east.issued.yaml"
    assert record_text(read_issued(path, "east")) == path.read_text("utf-8")


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("area: east", "area: west", 1),
        ("format: 1\n", "", 1),
        ("pages: [2026-02]", "pages: [2026-01]", 1),
        ("compared: [2026-01]", "compared: [2025-12]", 1),
        ("    method: {average: P}\ncorrections", "corrections", 1),
        ("edition: 2", "edition: -2", 8),
        ("2026-01-05T09", "2026-01-55T09", 12),
        ("  2026-01:\n", "  2026-02:\n", 19),
        ("  2026-01:\n", "  2026-13:\n", 16),
        ("kind: change", "kind: other", 28),
        ("adjustment: 9", "adjustment: nine", 32),
        ("adjustment: 3", "adjustment: three", 44),
        (document(FEB, 2), f"sub/{document(FEB, 2)}", 48),
    ],
)
def test_a_damaged_record_is_refused_at_its_line(file_of, old, new, line):
    assert refused_lines(read_issued, file_of(TEXT.replace(old, new, 1)), "east") == [line]


def test_a_record_of_no_act_is_refused(file_of):
    assert refused_lines(read_issued, file_of(record_text(Record("east"))), "east") == [1]


def test_a_damaged_month_is_refused_at_its_line_only_when_it_is_wanted(file_of):
    path = file_of(TEXT.replace("adjustment: 2", "adjustment: two"))
    months = read_issued(path, "east").months
    assert months[JAN].figures == figures("1")
    assert refused_lines(lambda _: months[FEB].figures, path) == [20]


def test_the_area_of_a_copy_is_found_without_parsing_it():
    assert (area_named_in(TEXT + "{"), area_named_in("format: 1\n")) == ("east", None)


def test_typed_figures_are_spelt_as_a_record_spells_them(file_of):
    more = "    inputs:\n      Ｐ: {2026年1月: １００}\n    bills: {１０: 6312円}\n"
    record = read_typed(file_of(TYPED + more + "    tiers:\n      A群: {unit_price: 535.210}\n"))
    assert record.area == "east"
    assert record.months[FEB].figures == {
        ("average_price",): "89260",
        ("inputs", "P", "2026-01"): "100",
        ("bills", "10"): "6312",
        ("tiers", "A群", "unit_price"): "535.210",
    }


@pytest.mark.parametrize(
    ("more", "line"),
    [
        ("notices: {}\n", 6),
        ("corrections: []\n", 6),
        ("withdrawals: []\n", 6),
        ("documents: []\n", 6),
        ("  2026年2月:\n    adjustment: 1\n", 6),
        ("    average_price: 1\n", 6),
        ("    adjustmnt: 1\n", 6),
        ("    adjustment:\n", 6),
        ("    adjustment: [1]\n", 6),
        ("    tiers: {}\n", 6),
        ("    tiers:\n      A: 5\n", 7),
        ("    tiers:\n      A: {unit_prise: 5}\n", 7),
    ],
)
def test_typed_figures_are_refused_at_the_line_of_a_slip(file_of, more, line):
    assert refused_lines(read_typed, file_of(TYPED + more)) == [line]


@pytest.mark.parametrize("text", ["format: 1\narea: east\n", TYPED.replace("area: east\n", "")])
def test_typed_figures_need_an_area_and_months(file_of, text):
    assert refused_lines(read_typed, file_of(text)) == [1]
