"""One page for the second person who signs a month's prices off."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.notices import Notice
from gasnotice.core.problems import Problem
from gasnotice.documents.engine.press import Press
from gasnotice.documents.exports.typed_cells import cells, place
from gasnotice.documents.views.notice_view import NoticeView
from gasnotice.documents.wording.formats import DASH, number, signed
from gasnotice.documents.wording.voice import area_calendar
from gasnotice.translation import translate


class _Source(NamedTuple):
    what: str
    when: str
    value: str
    place: str


class _Beside(NamedTuple):
    what: str
    before: str
    now: str
    change: str


@dataclass(frozen=True)
class CheckSheet:
    notice: Notice  # of one page
    cells: tuple[_Source, ...]
    doubts: tuple[str, ...]

    def make(self, press: Press) -> bytes:
        page = self.notice.pages[0]
        context = {
            "notice": NoticeView(self.notice),
            "web": None,
            "cells": self.cells,
            "doubts": self.doubts,
            "figures": _side_by_side(page.calculation, page.previous),
        }
        return press.pdf(self.notice.area, "check-sheet/sheet.html.j2", context)


def check_sheet(
    notice: Notice, months: Sequence[Calculation], doubts: Sequence[Problem], data: Path
) -> CheckSheet:
    """`months` are all those that the month's notice prints."""
    terms, calendar = notice.own_page.calculation.terms, area_calendar(notice.area, notice.layout)
    typed = {cell.key: cell for month in months for cell in cells(month)}
    names = list(dict.fromkeys(cell.name for cell in typed.values()))
    rows = [
        _Source(cell.name, calendar.period(cell.quote.period), cell.value, place(cell.quote.where, data))
        for cell in sorted(typed.values(), key=lambda cell: (names.index(cell.name), cell.quote.period))
    ]
    if rule := terms.fuel:
        since, base = f"{calendar.month(terms.start)}から", f"{number(rule.base_price)} {rule.price_unit}"
        rows.append(_Source("基準平均原料価格", since, base, place(terms.where("base_price"), data)))
    lines = (f"{place(doubt.where, data)}　{translate(doubt.message, 'ja')}" for doubt in doubts)
    return CheckSheet(notice, tuple(rows), tuple(lines))


def _figures(calculation: Calculation) -> dict[str, Figure]:
    figures: dict[str, Figure | None] = {
        reading.input.name: reading.value for reading in calculation.readings
    }
    terms = calculation.terms
    if fuel := calculation.fuel:
        figures |= {
            "平均原料価格": fuel.average.value,
            "上限価格": fuel.rule.cap,
            "原料価格変動額": fuel.change.value,
        }
    figures |= {
        "調整額": None if terms.fixed else calculation.adjustment.with_places(2),
        "値引き": calculation.subsidy,
        "設備料金": terms.equipment_charge,
        "定額の値引き（税抜）": calculation.contract_subsidy if terms.contract_subsidies else None,
        "繰り越す値引きの総額（税抜）": calculation.carried_subsidy or None,
    }
    return {name: figure for name, figure in figures.items() if figure is not None}


def _side_by_side(current: Calculation, previous: Calculation | None) -> list[_Beside]:
    before = _figures(previous) if previous else {}
    return [
        _Beside(name, number(before[name]), number(now), signed(now - before[name]))
        if name in before
        else _Beside(name, DASH, number(now), DASH)
        for name, now in _figures(current).items()
    ]
