"""One page for the second person who signs a month's prices off."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.notices import Notice
from gasnotice.core.problems import Location, Problem
from gasnotice.documents.engine.press import Press
from gasnotice.documents.views.notice import NoticeView
from gasnotice.documents.views.tiers import DASH
from gasnotice.documents.wording.formats import number, signed
from gasnotice.documents.wording.voice import area_calendar
from gasnotice.translation import translate


@dataclass(frozen=True)
class CheckSheet:
    notice: Notice  # of one page
    cells: tuple[tuple[str, str, str, str], ...]  # what, when, value, where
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


def check_sheet(notice: Notice, doubts: Sequence[Problem], data: Path) -> CheckSheet:
    calculation, calendar = notice.pages[0].calculation, area_calendar(notice.area, notice.layout)
    terms = calculation.terms

    def place(where: Location | None) -> str:
        return str(where._replace(file=Path(where.file).relative_to(data).as_posix())) if where else ""

    cells = [
        (
            reading.input.name,
            calendar.period(quote.period),
            f"{number(quote.figure)} {reading.input.unit}",
            place(quote.where),
        )
        for reading in calculation.readings
        for quote in reading.quotes
    ]
    if quote := calculation.subsidy_quote:
        cells.append(
            (
                "値引き（税込）",
                calendar.period(quote.period),
                f"{number(quote.figure)} 円/㎥",
                place(quote.where),
            )
        )
    since = f"{calendar.month(terms.start)}から"
    cells.append(
        (
            "基準平均原料価格",
            since,
            f"{number(terms.base_price)} {terms.price_unit}",
            place(terms.where("base_price")),
        )
    )
    return CheckSheet(
        notice, tuple(cells), tuple(f"{place(one.where)}　{translate(one.message, 'ja')}" for one in doubts)
    )


def _figures(calculation: Calculation) -> dict[str, Figure]:
    figures: dict[str, Figure | None] = {
        reading.input.name: reading.value for reading in calculation.readings
    }
    terms = calculation.terms
    figures |= {
        "平均原料価格": calculation.average.value,
        "上限価格": terms.cap,
        "原料価格変動額": calculation.change.value,
        "調整額": calculation.adjustment.with_places(2),
        "値引き": calculation.subsidy,
        "設備料金": terms.equipment_charge,
        "定額の値引き（税抜）": calculation.contract_subsidy if terms.contract_subsidies else None,
    }
    return {name: figure for name, figure in figures.items() if figure is not None}


def _side_by_side(current: Calculation, previous: Calculation | None) -> list[tuple[str, str, str, str]]:
    before = _figures(previous) if previous else {}
    return [
        (name, number(before[name]), number(now), signed(now - before[name]))
        if name in before
        else (name, DASH, number(now), DASH)
        for name, now in _figures(current).items()
    ]
