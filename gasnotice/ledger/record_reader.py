"""The files under data/published, format 1.

AREA.issued.yaml is written by `publish`. Any other file holds figures typed from old notices.
"""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import SkipValidation

from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Fault, Location, Problem, collect, error, located, msg
from gasnotice.inputs.files import decode, read_bytes, read_text
from gasnotice.inputs.keys import fields
from gasnotice.inputs.keys.validation import Model, require, validate
from gasnotice.inputs.keys.yaml_files import KeyPath, Source, parse_yaml
from gasnotice.inputs.spellings.dates import parse_month, parse_period
from gasnotice.ledger.kept_files import short_digest, slot_of
from gasnotice.ledger.record_yaml import with_quotes_closed
from gasnotice.ledger.recorded_months import RecordedMonth, read_snapshot
from gasnotice.ledger.records import (
    CHANGE,
    CORRECTION,
    Amendment,
    Issue,
    Mismatch,
    Record,
    SignOff,
    Withdrawal,
)
from gasnotice.ledger.snapshots import Snapshot

ISSUED = ".issued.yaml"

_DAMAGED = msg("This record was renamed, or a part is missing. Restore it from a backup.")
_AREA = re.compile(r"^area: ([a-z0-9-]+)\n", re.MULTILINE)
_DOCUMENTS = re.compile(r"(?:- [a-z0-9_.-]+\n)*")
_MONTH = re.compile(r"  ([0-9]{4})-(0[1-9]|1[0-2]):\n((?:    .*\n)+)")


def _count(text: str) -> int:
    if not re.fullmatch("[0-9]{1,6}", text):
        raise Fault(_DAMAGED)
    return int(text)


def _moment(text: str) -> datetime:
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        raise Fault(_DAMAGED) from None


def _document(text: str) -> str:
    if not (slot_of(text) and _DOCUMENTS.fullmatch(f"- {text}\n")):
        raise Fault(_DAMAGED)
    return text


def _kind(text: str) -> str:
    if text not in (CORRECTION, CHANGE):
        raise Fault(_DAMAGED)
    return text


class _SignOffKeys(Model):
    entered_by: fields.MaybeText
    entered_at: Annotated[datetime, fields.Scalar(_moment)]
    approved_by: fields.MaybeText
    approved_at: Annotated[datetime, fields.Scalar(_moment)]


class _MismatchKeys(Model):
    series: fields.Text
    period: Annotated[str, fields.Scalar(lambda text: str(parse_period(text)))]
    entered: fields.Text
    retyped: fields.Text


class _IssueKeys(Model):
    layout: fields.Name
    pages: list[fields.OneMonth]
    compared: list[fields.OneMonth] = []
    edition: Annotated[int, fields.Scalar(_count)] = 1
    kept: fields.Truth = False
    sample: fields.Truth = False
    earlier_corrections: Annotated[int, fields.Scalar(_count)] = 0
    sign_off: _SignOffKeys | None = None
    mismatches: list[_MismatchKeys] = []


class _ActKeys(Model):
    month: fields.OneMonth
    date: fields.Day
    reason: fields.Text


class _AmendmentKeys(_ActKeys):
    notices: list[fields.OneMonth]
    editions: list[Annotated[int, fields.Scalar(_count)]] = []
    kind: Annotated[str | None, fields.Scalar(_kind)] = None
    dropped: fields.Truth = False
    sign_off: _SignOffKeys | None = None
    was: SkipValidation[Any]


class _WithdrawalKeys(_ActKeys):
    notice: _IssueKeys
    freed: dict[str, SkipValidation[Any]] = {}


class _RecordKeys(Model):
    format: fields.Format = None
    area: fields.MaybeName = None
    notices: dict[fields.OneMonth, _IssueKeys] = {}
    months: dict[str, SkipValidation[Any]] = {}
    corrections: list[_AmendmentKeys] = []
    withdrawals: list[_WithdrawalKeys] = []
    documents: list[Annotated[str, fields.Scalar(_document)]] = []


def area_named_in(text: str) -> str | None:
    found = _AREA.search(text)
    return found[1] if found else None


def read_issued(path: Path, area_id: str) -> Record:
    file, content = str(path), read_bytes(path)
    text = with_quotes_closed(decode(content, file))
    record = _as_written(file, text) or _parse(parse_yaml(text, file))
    printed = {month for issue in record.issues.values() for month in issue.months}
    whole = all(month in issue.pages for month, issue in record.issues.items()) and all(
        month in record.months and "    method: " in record.months[month].text for month in printed
    )
    if record.area != area_id or not whole or not (record.issues or record.withdrawals):
        raise error(Location(file, 1), _DAMAGED)
    return replace(record, stamp=short_digest(content))


def read_typed(path: Path) -> Record:
    source = parse_yaml(read_text(path), str(path))
    record = _parse(source)
    message = msg(
        "Only publish records notices and corrections. In typed figures, keep format, area and months."
    )
    if keys := [key for key in ("notices", "corrections", "withdrawals", "documents") if key in source.tree]:
        raise DataError(*(Problem(source.where(key), message) for key in keys))
    if not record.months:
        raise error(source.where(), msg('"{key}" is missing. Add it.', key="months"))
    return record


def _as_written(file: str, text: str) -> Record | None:
    """The record with its months left unparsed, if the file is laid out as `publish` lays it out."""
    head, found, tail = text.partition("\nmonths:\n")
    tail, listed, documents = tail.partition("\ndocuments:\n")
    tail += listed[:1]
    area = _AREA.search(head)
    if not (found and area and _DOCUMENTS.fullmatch(documents)):
        return None
    months: dict[Month, RecordedMonth] = {}
    position, line = 0, head.count("\n") + 3
    while match := _MONTH.match(tail, position):
        month = Month(int(match[1]), int(match[2]))
        if month in months:
            return None
        months[month] = RecordedMonth(match[3], Location(file, line))
        position, line = match.end(), line + 1 + match[3].count("\n")
    with suppress(DataError):  # parsing the whole file will say where
        rest = _rest(
            f"{head[: area.start()]}area: any\n{head[area.end() :]}\nmonths: {{}}\n{tail[position:]}"
        )
        return replace(rest, area=area[1], months=months, documents=tuple(documents.split()[1::2]))
    return None


@lru_cache(maxsize=64)  # a company's areas mostly have the same notices
def _rest(text: str) -> Record:
    return _parse(parse_yaml(text, ""))


def _parse(source: Source) -> Record:
    problems: list[Problem] = []
    keys, wrong = validate(_RecordKeys, source, (), problems)
    problems += [Problem(source.where(), message) for message in require(keys, ("format", "area"), wrong)]
    months = {
        month: RecordedMonth.of(figures, where)
        for month, (figures, where) in _months(source, ("months",), keys.months, problems).items()
    }
    amendments = [
        Amendment(
            amendment_keys.month,
            amendment_keys.date,
            amendment_keys.reason,
            tuple(amendment_keys.notices),
            read_snapshot(source, ("corrections", index, "was"), problems),
            amendment_keys.kind,
            bool(amendment_keys.dropped),
            _sign_off(amendment_keys.sign_off),
            tuple(amendment_keys.editions),
        )
        for index, amendment_keys in enumerate(keys.corrections)
    ]
    withdrawals = []
    for index, act in enumerate(keys.withdrawals):
        found = _months(source, ("withdrawals", index, "freed"), act.freed, problems)
        freed = {month: figures for month, (figures, _) in found.items()}
        withdrawals.append(Withdrawal(act.month, act.date, act.reason, _issue(act.notice), freed))
    if problems:
        raise DataError(*problems)
    issues = {month: _issue(issue) for month, issue in keys.notices.items()}
    return Record(
        keys.area or "", issues, months, tuple(amendments), tuple(withdrawals), tuple(keys.documents)
    )


def _months(
    source: Source, path: KeyPath, given: dict[str, Any], problems: list[Problem]
) -> dict[Month, tuple[Snapshot, Location]]:
    found: dict[Month, tuple[Snapshot, Location]] = {}
    for text in given:
        where = source.where(*path, text)
        with collect(problems), located(where):
            month = parse_month(text)
            if month in found:
                _, first = found[month]
                raise Fault(
                    msg(
                        "{row} is given twice, here and on line {line}. Keep one.", row=month, line=first.line
                    )
                )
            found[month] = read_snapshot(source, (*path, text), problems), where
    return found


def _issue(keys: _IssueKeys) -> Issue:
    return Issue(
        keys.layout,
        tuple(keys.pages),
        tuple(keys.compared),
        keys.edition,
        bool(keys.kept),
        bool(keys.sample),
        keys.earlier_corrections,
        _sign_off(keys.sign_off),
        tuple(Mismatch(**dict(mismatch)) for mismatch in keys.mismatches),
    )


def _sign_off(keys: _SignOffKeys | None) -> SignOff | None:
    return SignOff(**dict(keys)) if keys else None
