"""The first screen's list of all that is left open. Each item has the button that deals with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Literal

from flask import url_for

from gasnotice.core.problems import Problem
from gasnotice.core.suppliers import Area
from gasnotice.desk.state import current_agenda, current_workspace, remembered, the_desk
from gasnotice.desk.waiting import in_the_background
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office.entry.agenda import AreaStatus
from gasnotice.office.handover.inspection import Inspection, inspect_folders, output_stamp
from gasnotice.office.handover.notes import HandoverNotes
from gasnotice.office.handover.open_work import (
    failed_retypings,
    letters_due,
    national_subsidies_due,
    provisional_figures,
)
from gasnotice.office.settings.subsidies import ending_subsidies

_MOST_ALIKE = 3
_LEVELS = ("bad", "doubt", "plain")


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


def inspection() -> Inspection | None:
    """The folders' inspection, or None while it is under way. It starts again when any file has changed."""
    desk, workspace, agenda = the_desk(), current_workspace(), current_agenda()
    key = ("inspection", output_stamp(desk.output))
    return in_the_background(key, partial(inspect_folders, workspace, agenda, desk.output))


def open_items(found: Inspection | None, notes: HandoverNotes, today: date) -> list[OpenItem]:
    """The gravest first."""
    items = [*_unreadable(), *_retypings(), *_other_months(), *_provisional(), *_subsidies()]
    if found:
        items += [*_repairs(found), *_unsound(found), *_files(found), *_letters(found, notes)]
    return sorted([*items, *_backup(notes, today)], key=lambda item: _LEVELS.index(item.level))


def _names(areas: Sequence[Area | AreaStatus]) -> str:
    return (
        "、".join(area.name for area in areas) if len(areas) < 3 else f"{areas[0].name}など{len(areas)}地区"
    )


def _unreadable() -> Iterator[OpenItem]:
    """A sync conflict's copy stops all its areas, but has one item of its own among the repairs."""
    positions, copies = current_agenda().positions, set(map(str, current_workspace().data.copies))
    of_areas = {problem for status in positions for problem in status.problems}
    own = {problem for problem in of_areas if not (problem.where and problem.where.file in copies)}
    broken = [status for status in positions if own.intersection(status.problems)]
    listed = (Action("くわしく見る", url_for("settings.areas")),)
    loose = [problem for problem in current_workspace().data.loose if problem not in of_areas]
    for problem in loose[:_MOST_ALIKE]:
        yield OpenItem("bad", "データに直すところがあります", listed, problem=problem)
    for status in broken[:_MOST_ALIKE]:
        entry = current_workspace().data.entries[status.id]
        if entry.problems or entry.area is None:
            mend = Action("直す", url_for("settings.repair", area_id=status.id))
        else:  # it is the record that cannot be read
            mend = Action("点検と修復", url_for("history.repairing.show"))
        yield OpenItem("bad", f"{status.name}に直すところがあります", (mend,), problem=status.problems[0])
    if rest := broken[_MOST_ALIKE:]:
        yield OpenItem("bad", f"{_names(rest)}にも、直すところがあります", listed)


def _unsound(found: Inspection) -> Iterator[OpenItem]:
    if found.moved:
        yield OpenItem(
            "bad",
            "発行済みのお知らせと、今のデータの料金が違います",
            (Action("違いを見る", url_for("amending.choose")),),
            f"{_names(found.moved)}。元に戻すか、訂正・変更します。",
        )
    for case in found.unworkable[:_MOST_ALIKE]:
        screen = url_for("entering.reenter", month=case.month) if case.month else url_for("amending.choose")
        yield OpenItem(
            "bad",
            "発行済みの料金を、今のデータでは計算できません",
            (Action("直す", screen),),
            _names(case.areas),
            case.reason,
        )
    for month in sorted({status.following for status in found.stuck if status.following}):
        yield OpenItem(
            "bad",
            f"{WESTERN.month(month)}検針分の料金を計算できません",
            (Action("理由を見る", url_for("approving.preview", month=month)),),
            _names([status for status in found.stuck if status.following == month]),
        )


def _repairs(found: Inspection) -> Iterator[OpenItem]:
    repair = (Action("点検と修復", url_for("history.repairing.show")),)
    if found.has_conflict_copies:
        hint = "どちらを使うかを選ぶまで、そのファイルを使う地区は発行できません。"
        yield OpenItem("bad", "同じファイルのコピーができています", repair, hint)
    if problems := found.ledger_problems:
        text = f"発行の記録や保管したPDFに、確かめる点が{len(problems)}件あります"
        yield OpenItem("bad", text, repair, "ファイルを消した、古いものに戻した、などで起こります。")
    if lost := found.lost_figures:
        text = f"発行に使った数字が{len(lost)}件、表からなくなっています"
        yield OpenItem("bad", text, repair, "発行の記録から、まとめて書き戻せます。")
    if outdated := [name for name in found.outdated_files if (the_desk().output / name).exists()]:
        text = f"古くなったファイルが{len(outdated)}件残っています"
        yield OpenItem("bad", text, repair, "発行済みの内容と違うため、使わないでください。")


def _files(found: Inspection) -> Iterator[OpenItem]:
    for month in found.months_to_remake[-_MOST_ALIKE:]:
        yield OpenItem(
            "doubt",
            f"{WESTERN.month(month)}検針分の印刷用PDFと単価データが、古くなりました",
            (Action("作り直す", url_for("history.files", month=month)),),
            "作り直して、料金システムにも取り込み直します。",
        )
    if found.site_to_remake:
        remake = Action("サイトを作り直す", url_for("history.site"), posts=True)
        yield OpenItem("doubt", "サイトの内容が、古くなりました", (remake,), "作り直して、載せ直します。")


def _retypings() -> Iterator[OpenItem]:
    for month in current_agenda().months:
        if mismatches := failed_retypings(current_workspace(), current_agenda(), month):
            yield OpenItem(
                "bad",
                f"{WESTERN.month(month)}検針分の再入力が、合っていません",
                (Action("照らし合わせる", url_for("approving.retype", month=month)),),
                "、".join(mismatch.series.partition("/")[2] for mismatch in mismatches),
            )


def _other_months() -> Iterator[OpenItem]:
    """An item for each month that areas have yet to issue, beside the one that the screen leads with."""
    agenda = current_agenda()
    gaps = {gap for status in agenda.positions for gap in status.gaps}
    newest = [status.last for status in agenda.positions if status.last]
    behind = [
        month
        for month in {*agenda.months, *newest}
        if agenda.months and month < agenda.months[0] and agenda.due(month)
    ]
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
        screen = "entering.reenter" if issued else "entering.enter"
        named = "、".join(
            f"{WESTERN.period(cell.period)}の{cell.series.column}" for cell in cells[:_MOST_ALIKE]
        )
        yield OpenItem(
            "doubt",
            f"{named}{'など' if cells[_MOST_ALIKE:] else ''}が、速報値のままです",
            (Action("確定値を入れる", url_for(screen, month=month, _anchor=cells[0].name)),),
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


def _letters(found: Inspection, notes: HandoverNotes) -> Iterator[OpenItem]:
    for month, areas in letters_due(found.revisions, notes).items():
        is_newest = all(area.terms[-1].start == month for area in areas)
        screen = "settings.revision" if is_newest else "settings.letters"
        yield OpenItem(
            "doubt",
            f"{WESTERN.month(month)}検針分からの改定を、事前にお知らせします",
            (
                Action("お知らせを開く", url_for(screen, start=month)),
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
