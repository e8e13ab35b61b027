"""A record as the text of AREA.issued.yaml. What is usual is left out, so old records stay as they are."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from gasnotice.core.months import Month
from gasnotice.ledger.record_yaml import dump, scalar
from gasnotice.ledger.recorded_months import nested
from gasnotice.ledger.records import Amendment, Issue, Record, SignOff, Withdrawal

_HEADING = (
    "# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。\n"
    '# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"\n'
)


def record_text(record: Record) -> str:
    text = f"{_HEADING}format: 1\narea: {scalar(record.area)}\n"
    text += _notices(tuple(sorted(record.issues.items())))
    text += "months:\n" if record.months else "months: {}\n"
    text += "".join(f"  {month}:\n{record.months[month].text}" for month in sorted(record.months))
    if record.amendments:
        text += dump({"corrections": [_amendment(amendment) for amendment in record.amendments]})
    if record.withdrawals:
        text += dump({"withdrawals": [_withdrawal(withdrawal) for withdrawal in record.withdrawals]})
    if record.documents:
        text += "documents:\n" + "".join(f"- {name}\n" for name in record.documents)
    return text


@lru_cache(maxsize=16)  # a company's areas mostly have the same notices
def _notices(issues: tuple[tuple[Month, Issue], ...]) -> str:
    tree = {str(month): _issue(issue) for month, issue in issues}
    return dump({"notices": tree}) if tree else "notices: {}\n"


def _issue(issue: Issue) -> dict[str, object]:
    optional = {
        "edition": issue.edition > 1 and str(issue.edition),
        "kept": issue.kept and "true",
        "sample": issue.sample and "true",
        "earlier_corrections": issue.earlier_amendments and str(issue.earlier_amendments),
        "sign_off": _sign_off(issue.sign_off),
        "mismatches": [mismatch._asdict() for mismatch in issue.mismatches],
    }
    always = {"layout": issue.layout, "pages": _texts(issue.pages), "compared": _texts(issue.compared)}
    return {**always, **_given(optional)}


def _amendment(amendment: Amendment) -> dict[str, object]:
    optional = {
        "editions": [str(edition) for edition in amendment.editions],
        "kind": amendment.kind,
        "dropped": amendment.dropped and "true",
        "sign_off": _sign_off(amendment.sign_off),
    }
    return {
        "month": str(amendment.month),
        "date": str(amendment.day),
        "reason": amendment.reason,
        "notices": _texts(amendment.notices),
        **_given(optional),
        "was": nested(amendment.was),
    }


def _withdrawal(withdrawal: Withdrawal) -> dict[str, object]:
    return {
        "month": str(withdrawal.month),
        "date": str(withdrawal.day),
        "reason": withdrawal.reason,
        "notice": _issue(withdrawal.issue),
        "freed": {str(month): nested(figures) for month, figures in withdrawal.freed.items()},
    }


def _sign_off(names: SignOff | None) -> dict[str, str] | None:
    if names is None:
        return None
    return {
        "entered_by": names.entered_by,
        "entered_at": names.entered_at.isoformat(timespec="seconds"),
        "approved_by": names.approved_by,
        "approved_at": names.approved_at.isoformat(timespec="seconds"),
    }


def _given(values: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in values.items() if value}


def _texts(months: Iterable[Month]) -> list[str]:
    return [str(month) for month in months]
