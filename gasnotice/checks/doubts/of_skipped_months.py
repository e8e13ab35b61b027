"""A notice that would go out before an earlier one has."""

from dataclasses import replace

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import AffectedArea, Problem, msg
from gasnotice.core.suppliers import Area
from gasnotice.ledger.records import Record


def skipped_months(area: Area, record: Record, month: Month) -> list[Problem]:
    """Doubts about months that were never published.

    Where prices hold for a run of months, or for good, a notice is due only when they may change.
    """
    last = max((issued for issued in record.issues if issued <= month), default=month)
    skipped = [
        between for between in Period(last.shift(1), month.shift(-1)).months() if _is_due(area, between)
    ]
    if terms := area.terms_for(month):
        skipped = [between for between in skipped if not terms.run(month).covers(between)]
    if not skipped:
        return []
    message = msg(
        "No notice is published for {skipped}, which comes before {month}. Check that the month is right.",
        skipped=Period(skipped[0], skipped[-1]),
        month=month,
    )
    found = replace(
        doubt(None, message, "skipped-month", skipped[-1]), needs=(AffectedArea(area.id, area.name),)
    )
    return [] if found.doubt in area.acknowledged else [found]


def _is_due(area: Area, month: Month) -> bool:
    terms = area.terms_for(month)
    if terms is None:
        return False
    return month == terms.start or (not terms.fixed and month == terms.run(month).first)
