"""What each act does to a record, and what it must leave alone."""

from dataclasses import replace

import pytest

from gasnotice.core.notices import Correction, Difference
from gasnotice.ledger.records import CHANGE, Record, Withdrawal
from tests.ledger.histories import (
    APR,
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


def listing(record, *documents):
    return replace(record, documents=documents)


def withdrawn(record, month):
    return record.with_withdrawal(month, DAY, "誤配")


def moves(corrections):
    return [(change.old, change.new) for correction in corrections for change in correction.differences]


def test_a_new_notice_leaves_recorded_months_as_they_went_out():
    record = published(FEB).with_issue(MAR, issue(MAR), {FEB: recorded("99"), MAR: recorded("3")})
    assert record.months == {JAN: recorded("1"), FEB: recorded("2"), MAR: recorded("3")}
    assert record.issues == {FEB: issue(FEB), MAR: issue(MAR)}


@pytest.mark.parametrize("names", [sign_off(2), None])
def test_an_act_signs_its_own_notice_and_no_earlier_one(names):
    before = published(FEB, onto=published(JAN), sign_off=sign_off(1))
    after = published(MAR, onto=before).sealed(before, names, ())
    signed = {month: notice.sign_off for month, notice in after.issues.items()}
    assert signed == {JAN: None, FEB: sign_off(1), MAR: names}


def test_an_act_signs_its_own_amendment_and_no_earlier_one():
    first = amendment(FEB, "2", FEB, sign_off=sign_off(1))
    before = published(FEB).with_amendment(first, recorded("5"))
    after = before.with_amendment(amendment(FEB, "5", FEB), recorded("6")).sealed(before, sign_off(2), ())
    assert after.amendments == (first, amendment(FEB, "5", FEB, sign_off=sign_off(2)))
    assert after.issues[FEB].sign_off is None


def test_a_notice_counts_as_kept_once_its_pdf_is():
    record = published(FEB, MAR, onto=published(JAN, kept=True))
    after = record.sealed(record, None, [document(FEB), document(MAR, kind="html")])
    assert [after.issues[month].kept for month in (JAN, FEB, MAR)] == [True, True, False]


def test_a_record_lists_each_real_document_once_with_the_newest_last():
    record = listing(published(JAN, FEB, onto=published(MAR, sample=True)), document(JAN), document(FEB))
    after = record.sealed(record, None, [document(JAN), document(MAR), document(FEB, 2)])
    assert after.documents == (document(FEB), document(JAN))


def test_the_notices_that_print_a_month():
    record = published(APR, MAR, FEB)
    assert record.notices_printing(FEB) == (FEB, MAR)
    assert record.notices_printing(JAN, APR) == (FEB, APR)


def test_a_withdrawn_edition_keeps_its_number():
    record = published(FEB, edition=3)
    assert (record.edition(FEB), record.next_edition(FEB), record.edition(MAR), record.acts) == (3, 4, 1, 3)
    record = withdrawn(record, FEB)
    assert (record.edition(FEB), record.next_edition(FEB), record.acts) == (4, 4, 4)
    record = published(FEB, onto=record, edition=4)
    assert (record.edition(FEB), record.next_edition(FEB), record.acts) == (4, 5, 5)


def test_a_withdrawal_frees_only_the_months_that_no_other_notice_prints():
    record = withdrawn(published(FEB, MAR), MAR)
    assert (set(record.issues), set(record.months)) == ({FEB}, {JAN, FEB})
    first = Withdrawal(MAR, DAY, "誤配", issue(MAR), {MAR: figures("3")})
    second = Withdrawal(FEB, DAY, "誤配", issue(FEB), {JAN: figures("1"), FEB: figures("2")})
    assert withdrawn(record, FEB) == Record("east", withdrawals=(first, second))


def test_an_amendment_replaces_or_drops_its_own_month_alone():
    record, change = published(FEB), amendment(FEB, "2", FEB)
    assert record.with_amendment(change, recorded("5")).months == {JAN: recorded("1"), FEB: recorded("5")}
    assert record.with_amendment(change, None).months == {JAN: recorded("1")}


def test_each_correction_runs_from_what_it_replaced_to_what_it_left():
    record = published(FEB, MAR)
    for month, was, now, notices in (
        (FEB, "2", "5", (FEB, MAR)),
        (FEB, "5", "6", (FEB, MAR)),
        (MAR, "3", "7", (MAR,)),
        (FEB, "6", "8", (FEB, MAR)),
    ):
        record = record.with_amendment(amendment(month, was, *notices), recorded(now))
    assert moves(record.corrections(FEB)) == [("2", "5"), ("5", "6"), ("6", "8")]
    assert moves(record.corrections(MAR)) == [("2", "5"), ("5", "6"), ("3", "7"), ("6", "8")]
    assert record.corrections(APR) == withdrawn(record, FEB).corrections(FEB) == ()


@pytest.mark.parametrize(("kind", "mistake"), [(None, True), ("correction", True), (CHANGE, False)])
def test_only_a_change_is_no_mistake_and_a_reworded_formula_is_no_difference(kind, mistake):
    change = replace(amendment(FEB, "2", FEB, kind=kind), was=figures("2") | {("method", "average"): "Q"})
    record = published(FEB).with_amendment(change, recorded("5"))
    moved = (Difference(("adjustment",), "2", "5"),)
    assert record.correction(0) == Correction(FEB, DAY, "入力の誤り", moved, mistake)


def test_a_dropped_month_has_no_differences_though_it_is_published_again():
    record = published(FEB).with_amendment(amendment(FEB, "9", FEB, kind=CHANGE, dropped=True), None)
    dropped = Correction(FEB, DAY, "入力の誤り", (), mistake=False, dropped=True)
    assert record.correction(0) == published(MAR, onto=record).correction(0) == dropped


def test_a_notice_published_again_explains_nothing_from_before_its_withdrawal():
    record = withdrawn(published(FEB).with_amendment(amendment(FEB, "9", FEB), recorded("2")), FEB)
    assert record.correction(0).differences == ()
    assert published(FEB, onto=record, earlier_amendments=1).corrections(FEB) == ()


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (amendment(MAR, "9", MAR), [("9", "3")]),
        (amendment(FEB, "9", FEB), [("9", "2")]),
        (amendment(JAN, "9", FEB, MAR), []),
        (amendment(APR, "9", MAR), []),
        (amendment(FEB, "9", FEB, kind=None), []),  # as the first release wrote them
        (amendment(FEB, "9", FEB, MAR, kind=None), [("9", "2")]),
        (amendment(MAR, "3", MAR), []),  # only the wording
    ],
)
def test_a_summary_is_marked_for_its_own_month_and_the_one_before(change, told):
    found = replace(published(FEB, MAR, APR), amendments=(change,)).corrections_of_summary(MAR)
    assert (moves(found), len(found)) == (told, len(told))


@pytest.mark.parametrize(
    ("name", "explained"),
    [
        (document(FEB, 2), True),
        (document(FEB, 2, digit="b"), False),  # another file is listed in its place
        (document(FEB, 2, "html"), True),
        (document(FEB, 1), True),  # earlier releases listed none
        (document(FEB, 3), False),
        (document(MAR), False),
        (document(FEB, "0f"), False),
        ("notes.pdf", False),
    ],
)
def test_which_kept_files_a_record_explains(name, explained):
    assert listing(published(FEB, edition=2), document(FEB, 2)).explains(name) is explained


@pytest.mark.parametrize(
    ("newer", "older"),
    [
        (published(FEB, MAR), published(FEB)),
        (published(FEB, edition=2), published(FEB)),
        (withdrawn(published(FEB), FEB), published(FEB)),
        (published(FEB), published(MAR, sample=True)),
    ],
)
def test_a_record_includes_its_past_but_not_its_future(newer, older):
    assert newer.includes(newer) and newer.includes(older)
    assert not older.includes(newer)


def test_records_that_list_other_files_for_one_edition_do_not_include_each_other():
    ours, theirs = (listing(published(FEB), document(FEB, digit=digit)) for digit in "ab")
    assert not ours.includes(theirs) and not theirs.includes(ours)


def test_practice_alone_leaves_an_empty_record():
    record = withdrawn(published(FEB, MAR, sample=True), MAR)
    record = replace(record.with_amendment(amendment(FEB, "2", FEB), recorded("5")), stamp="abc")
    assert (record.without_practice(), record.without_practice().stamp) == (Record("east"), "abc")


def test_practice_is_taken_out_from_among_real_notices():
    real = withdrawn(published(APR.shift(1), APR), APR.shift(1))
    mixed = withdrawn(published(JAN, FEB, onto=real, sample=True), JAN)
    assert listing(mixed, document(FEB), document(APR)).without_practice() == listing(real, document(APR))
    assert real.without_practice() is real
