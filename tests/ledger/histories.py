"""Small records of the area `east`, made without files or commands."""

from datetime import UTC, date, datetime

from gasnotice.core.months import Month
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import CORRECTION, Amendment, Issue, Record, SignOff

JAN, FEB, MAR, APR = (Month(2026, number) for number in (1, 2, 3, 4))
DAY = date(2026, 2, 20)


def figures(adjustment):
    return {("adjustment",): adjustment, ("method", "average"): "P"}


def recorded(adjustment):
    return RecordedMonth.of(figures(adjustment))


def issue(month, **keys):
    """A notice of one page, which prints the month before beside it."""
    return Issue("estate", (month,), (month.shift(-1),), **keys)


def published(*months, onto=None, **keys):
    """Each month's adjustment is its own number."""
    record = onto or Record("east")
    for month in months:
        notice = issue(month, **keys)
        record = record.with_issue(month, notice, {m: recorded(str(m.number)) for m in notice.months})
    return record


def amendment(month, was, *notices, kind=CORRECTION, **keys):
    return Amendment(month, DAY, "入力の誤り", notices, figures(was), kind, **keys)


def sign_off(day):
    entered, approved = (datetime(2026, 1, day, hour, tzinfo=UTC) for hour in (9, 10))
    return SignOff("入力担当", entered, "確認担当", approved)


def document(month, edition=1, kind="pdf", digit="a"):
    return f"east-{month}_{edition}_{digit * 16}.{kind}"
