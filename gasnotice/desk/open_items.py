"""The first screen's list of all that is left open. Each item has the button that deals with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from flask import url_for

from gasnotice.core.months import Month
from gasnotice.core.problems import Problem
from gasnotice.core.suppliers import Area
from gasnotice.desk.state import current_agenda, current_workspace, remembered
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office.entry.agenda import AreaStatus, Readiness, readiness
from gasnotice.office.handover.notes import HandoverNotes
from gasnotice.office.handover.open_work import (
    coming_revisions,
    letters_due,
    national_subsidies_due,
    provisional_figures,
)
from gasnotice.office.settings.subsidies import ending_subsidies

_MOST_ALIKE = 3


@dataclass(frozen=True)
class Action:
    label: str
    address: str
    posts: bool = False  # it acts at once, and does not open a screen


@dataclass(frozen=True)
class OpenItem:
    level: Literal["bad", "doubt", "plain"]
    text: str
    actions: tuple[Action, ...]
    hint: str = ""
    problem: Problem | None = None


def open_items(checked: Sequence[AreaStatus], notes: HandoverNotes, today: date) -> list[OpenItem]:
    """The gravest first. Prices are held against their records for the `checked` areas alone."""
    return [
        *_unreadable(),
        *_unsound(checked),
        *_other_months(),
        *_provisional(),
        *_subsidies(),
        *_letters(notes),
        *_backup(notes, today),
    ]


def readiness_of(status: AreaStatus) -> Readiness:
    return remembered(("readiness", status.id), lambda: readiness(current_workspace(), status))


def unsent_letters(notes: HandoverNotes) -> dict[Month, list[Area]]:
    revisions = remembered("revisions", lambda: coming_revisions(current_workspace(), current_agenda()))
    return letters_due(revisions, notes)


def _names(areas: Sequence[Area | AreaStatus]) -> str:
    return (
        "、".join(area.name for area in areas) if len(areas) < 3 else f"{areas[0].name}など{len(areas)}地区"
    )


def _unreadable() -> Iterator[OpenItem]:
    broken = [status for status in current_agenda().positions if status.problems]
    of_areas = {problem for status in broken for problem in status.problems}
    listed = (Action("くわしく見る", url_for("settings.areas")),)
    loose = [problem for problem in current_workspace().data.loose if problem not in of_areas]
    for problem in loose[:_MOST_ALIKE]:
        yield OpenItem("bad", "データに直すところがあります", listed, problem=problem)
    for status in broken[:_MOST_ALIKE]:
        mend = Action("直す", url_for("settings.area", area_id=status.id))
        yield OpenItem("bad", f"{status.name}に直すところがあります", (mend,), problem=status.problems[0])
    if rest := broken[_MOST_ALIKE:]:
        yield OpenItem("bad", f"{_names(rest)}にも、直すところがあります", listed)


def _unsound(checked: Sequence[AreaStatus]) -> Iterator[OpenItem]:
    if moved := [status for status in checked if readiness_of(status) is Readiness.MOVED]:
        yield OpenItem(
            "bad",
            "発行済みのお知らせと、今のデータの料金が違います",
            (Action("違いを見る", url_for("amending.choose")),),
            f"{_names(moved)}。元に戻すか、訂正・変更します。",
        )
    stuck = [status for status in checked if status.area and readiness_of(status) is Readiness.BROKEN]
    for month in sorted({status.following for status in stuck if status.following}):
        yield OpenItem(
            "bad",
            f"{WESTERN.month(month)}検針分の料金を計算できません",
            (Action("理由を見る", url_for("approving.preview", month=month)),),
            _names([status for status in stuck if status.following == month]),
        )


def _other_months() -> Iterator[OpenItem]:
    """Those that areas have yet to issue, beside the month that the screen leads with."""
    agenda = current_agenda()
    gaps = {gap for status in agenda.positions for gap in status.gaps}
    behind = [month for month in agenda.months if month < agenda.months[0]]
    for month in sorted({*gaps, *behind})[:_MOST_ALIKE]:
        yield OpenItem(
            "doubt",
            f"{WESTERN.month(month)}検針分は、{'取り下げた' if month in gaps else '未発行の'}ままです",
            (Action("この月を開く", url_for("entering.enter", month=month)),),
            _names(agenda.due(month)),
        )


def _provisional() -> Iterator[OpenItem]:
    figures = remembered("provisional", lambda: provisional_figures(current_workspace(), current_agenda()))
    for month, issued in dict.fromkeys((figure.month, figure.issued) for figure in figures):
        cells = [figure.needed for figure in figures if figure.month == month and figure.issued == issued]
        named = "、".join(
            f"{WESTERN.period(cell.period)}の{cell.series.column}" for cell in cells[:_MOST_ALIKE]
        )
        yield OpenItem(
            "doubt",
            f"{named}{'など' if cells[_MOST_ALIKE:] else ''}が、速報値のままです",
            (
                Action(
                    "確定値を入れる", url_for("entering.reenter" if issued else "entering.enter", month=month)
                ),
            ),
            f"{WESTERN.month(month)}検針分のお知らせに{'使いました' if issued else '使います'}。",
        )


def _subsidies() -> Iterator[OpenItem]:
    workspace, months = current_workspace(), current_agenda().months
    if not months:
        return
    for ending in remembered("ending subsidies", lambda: ending_subsidies(workspace, months[0])):
        screen = "settings.flat_subsidy" if ending.flat else "settings.subsidy"
        yield OpenItem(
            "doubt",
            f"「{ending.name}」は、{WESTERN.month(ending.last)}検針分で終わります",
            (Action("確かめる", url_for(screen, supplier_id=ending.supplier.id)),),
            f"{_names(ending.areas)}。延長されていないか確かめます。",
        )
    for supplier, scheme in remembered("national", lambda: national_subsidies_due(workspace, months[0])):
        yield OpenItem(
            "doubt",
            f"{WESTERN.period(scheme.months)}検針分の国の支援が、入っていません",
            (Action("入力する", url_for("settings.subsidy", supplier_id=supplier.id)),),
            supplier.name or "",
        )


def _letters(notes: HandoverNotes) -> Iterator[OpenItem]:
    for month, areas in unsent_letters(notes).items():
        yield OpenItem(
            "doubt",
            f"{WESTERN.month(month)}検針分からの改定を、事前にお知らせします",
            (
                Action("お知らせを開く", url_for("settings.letter", area_id=areas[0].id, start=month)),
                Action("配り終えた", url_for("home.letters_sent", month=month), posts=True),
            ),
            _names(areas),
        )


def _backup(notes: HandoverNotes, today: date) -> Iterator[OpenItem]:
    if notes.backup_is_due(today):
        last = notes.backed_up_on
        yield OpenItem(
            "plain",
            f"最後のバックアップから{(today - last).days}日です" if last else "まだバックアップがありません",
            (Action("バックアップを保存", url_for("backups.download"), posts=True),),
            "USBメモリーなど、このパソコンの外に保管します。",
        )
