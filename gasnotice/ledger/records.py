"""The files under data/published, format 1.

AREA.issued.yaml is written by `publish`. Any other file holds figures typed from old notices.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml
from pydantic import SkipValidation

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.notices import Correction
from gasnotice.core.problems import DataError, Fault, Location, Problem, collect, located, msg, suggestion
from gasnotice.inputs.keys import fields
from gasnotice.inputs.keys.validation import Model, require, validate
from gasnotice.inputs.keys.yaml_files import KeyPath, Repeated, Source, read_yaml
from gasnotice.inputs.spellings.figures import parse_amount, parse_figure
from gasnotice.inputs.spellings.months import parse_month, parse_period
from gasnotice.inputs.spellings.text import fold
from gasnotice.ledger.snapshots import (
    FIGURES,
    TIER_FIGURES,
    WORDS,
    Item,
    Snapshot,
    binds,
    differences,
    is_figure_item,
)

ISSUED = ".issued.yaml"

_HEADING = (
    "# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。\n"
    '# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"\n'
)
_DEPTHS = {"inputs": 3, "tiers": 3, "bills": 2, "method": 2, **dict.fromkeys((*FIGURES, *WORDS), 1)}


class _IssueKeys(Model):
    layout: fields.Name
    pages: list[fields.OneMonth]
    compared: list[fields.OneMonth] = []


class _AmendmentKeys(Model):
    month: fields.OneMonth
    date: fields.Day
    reason: fields.Text
    notices: list[fields.OneMonth]
    was: SkipValidation[Any]


class _RecordKeys(Model):
    format: fields.Format = None
    area: fields.MaybeName = None
    notices: dict[fields.OneMonth, _IssueKeys] = {}
    months: dict[str, SkipValidation[Any]] = {}
    corrections: list[_AmendmentKeys] = []


@dataclass(frozen=True)
class Issue:
    """A notice that went out."""

    layout: str
    pages: tuple[Month, ...]
    compared: tuple[Month, ...]  # printed beside a page's month

    @property
    def months(self) -> set[Month]:
        return {*self.pages, *self.compared}


@dataclass(frozen=True)
class Amendment:
    month: Month
    day: date
    reason: str
    notices: tuple[Month, ...]  # those that had gone out with the old figures
    was: Snapshot


@dataclass
class Record:
    area: str
    issues: dict[Month, Issue] = field(default_factory=dict)
    months: dict[Month, Snapshot] = field(default_factory=dict)
    amendments: list[Amendment] = field(default_factory=list)
    places: dict[Month, Location] = field(default_factory=dict)

    def notices_printing(self, *months: Month) -> tuple[Month, ...]:
        return tuple(sorted(one for one, issue in self.issues.items() if issue.months.intersection(months)))

    def corrections(self, month: Month) -> tuple[Correction, ...]:
        amendments = [amendment for amendment in self.amendments if amendment.month == month]
        states = [*(amendment.was for amendment in amendments[1:]), self.months.get(month, {})]
        return tuple(
            Correction(month, one.day, one.reason, tuple(filter(binds, differences(one.was, after))))
            for one, after in zip(amendments, states, strict=False)
        )


def read_record(path: Path) -> Record:
    source = read_yaml(path)
    problems: list[Problem] = []
    keys, wrong = validate(_RecordKeys, source, (), problems)
    problems += [
        Problem(source.where(), message) for message in require(keys, ("format", "area", "months"), wrong)
    ]
    record = Record(keys.area or "")
    record.issues = {
        month: Issue(issue.layout, tuple(issue.pages), tuple(issue.compared))
        for month, issue in keys.notices.items()
    }
    for text in keys.months:
        where = source.where("months", text)
        with collect(problems), located(where):
            month = _month(text)
            if month in record.months:
                line = record.places[month].line
                raise Fault(
                    msg("{row} is given twice, here and on line {line}. Keep one.", row=month, line=line)
                )
            record.months[month], record.places[month] = _snapshot(source, ("months", text), problems), where
    for index, given in enumerate(keys.corrections):
        was = _snapshot(source, ("corrections", index, "was"), problems)
        record.amendments.append(Amendment(given.month, given.date, given.reason, tuple(given.notices), was))
    if not problems:
        problems += _misfiled(path, source, record)
    if problems:
        raise DataError(*problems)
    return record


def _misfiled(path: Path, source: Source, record: Record) -> list[Problem]:
    if not path.name.endswith(ISSUED):
        message = msg(
            "Only publish records notices and corrections. In typed figures, keep format, area and months."
        )
        return [
            Problem(source.where(key), message) for key in ("notices", "corrections") if key in source.tree
        ]
    whole = all(
        month in issue.pages and all(("method", "average") in record.months.get(m, {}) for m in issue.months)
        for month, issue in record.issues.items()
    )
    if path.name == f"{record.area}{ISSUED}" and record.issues and whole:
        return []
    return [
        Problem(
            source.where(), msg("This record was renamed, or a part is missing. Restore it from a backup.")
        )
    ]


_month = lru_cache(maxsize=1024)(parse_month)


def _snapshot(source: Source, path: KeyPath, problems: list[Problem]) -> Snapshot:
    found: Snapshot = {}
    for item, text in _leaves(source.at(path), ()):
        try:
            if isinstance(text, Repeated):
                key = (*path, *item)[-1]
                raise Fault(
                    msg(
                        '"{key}" is given twice, here and on line {line}. Keep one.',
                        key=key,
                        line=text.first_line,
                    )
                )
            key_path, value = _entry(item, text if isinstance(text, str) else "")
            found[key_path] = value
        except Fault as fault:
            problems.append(Problem(source.where(*path, *item), fault.message))
    return found


def _leaves(tree: Any, item: Item) -> Iterator[tuple[Item, Any]]:
    if isinstance(tree, dict) and tree:
        for key, value in tree.items():
            yield from _leaves(value, (*item, key))
    else:
        yield item, tree


@lru_cache(maxsize=65536)
def _entry(item: Item, text: str) -> tuple[Item, str]:
    """An item and its value, spelt as `snapshot` spells them."""
    for key, known in ((item[:1], _DEPTHS), (item[2:3] if item[:1] == ("tiers",) else (), TIER_FIGURES)):
        if key and key[0] not in known:
            raise Fault(
                msg(
                    '"{key}" is not a key that can stand here. {hint}',
                    key=key[0],
                    hint=suggestion(key[0], known),
                )
            )
    if not item or len(item) != _DEPTHS[item[0]] or not text:
        raise Fault(
            msg(
                "A figure is missing or misplaced. "
                "Write it as adjustment: -25.18, or under tiers as A: {{unit_price: 539.09}}."
            )
        )
    if item[0] == "inputs":
        item = ("inputs", fold(item[1]), str(parse_period(item[2])))
    elif item[0] == "bills":
        item = ("bills", str(parse_amount(item[1])))
    if not is_figure_item(item):
        return item, text
    try:
        return item, str(Figure.of(text[:60]))
    except ValueError:
        return item, str(parse_figure(text))


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    """Everything is read back as text, so nothing needs quotes to keep it from being a number."""

    yaml_implicit_resolvers: dict[Any, Any] = {}

    def represent_text(self, text: str) -> yaml.ScalarNode:
        """In quotes, if the reader could take a part of it for structure typed in full width."""
        quoted = "：" in text or not text.isprintable()
        return yaml.ScalarNode("tag:yaml.org,2002:str", text, style='"' if quoted else None)


_Dumper.add_representer(str, _Dumper.represent_text)


def record_text(record: Record) -> str:
    tree: dict[str, object] = {
        "format": "1",
        "area": record.area,
        "notices": {
            str(month): {
                "layout": issue.layout,
                "pages": _texts(issue.pages),
                "compared": _texts(issue.compared),
            }
            for month, issue in sorted(record.issues.items())
        },
        "months": {str(month): _nested(figures) for month, figures in sorted(record.months.items())},
    }
    if record.amendments:
        tree["corrections"] = [
            {
                "month": str(one.month),
                "date": str(one.day),
                "reason": one.reason,
                "notices": _texts(one.notices),
                "was": _nested(one.was),
            }
            for one in record.amendments
        ]
    return _HEADING + yaml.dump(
        tree, Dumper=_Dumper, allow_unicode=True, sort_keys=False, default_flow_style=None, width=10_000
    )


def _texts(months: tuple[Month, ...]) -> list[str]:
    return [str(month) for month in months]


def _nested(figures: Snapshot) -> dict[str, Any]:
    tree: dict[str, Any] = {}
    for item, text in figures.items():
        branch = tree
        for key in item[:-1]:
            branch = branch.setdefault(key, {})
        branch[item[-1]] = text
    return tree
