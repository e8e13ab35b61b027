"""`check`: every problem and doubt, in one pass."""

from pathlib import Path

from gasnotice.checks.audit import audit
from gasnotice.checks.stray_records import typed_orphans
from gasnotice.core.notices import Notice
from gasnotice.core.problems import collect, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Press
from gasnotice.documents.papers.notice_pdf import notice_html
from gasnotice.office.findings import Findings
from gasnotice.office.issuing.repair import ledger_problems
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.outdated_files import outdated_warnings
from gasnotice.office.workspace import Workspace


def check(workspace: Workspace, request: Request, output: Path | None = None) -> tuple[Findings, int]:
    """The findings, and how many areas were looked at."""
    selector, planner, ledger = NoticeSelector(workspace, request), workspace.planner, workspace.ledger
    findings, problems = selector.findings, selector.findings.problems
    areas = selector.areas()
    if not request.ids:
        problems += [*workspace.data.market.problems(), *typed_orphans(workspace.data, ledger)]
    problems += [*ledger.typed.problems, *workspace.folder_doubts(), *ledger_problems(workspace, request.ids)]
    if output:
        problems += outdated_warnings(workspace, output)
    ids = {area.id for area in areas}
    if typed := sum(len(record.months) for record in ledger.typed.records.values() if record.area in ids):
        findings.notes.append(msg("Months compared with typed figures: {count}.", count=typed))
    press = Press(workspace.data.path)
    tried: set[str] = set()
    for area in selector.begun(areas):
        with collect(problems):
            problems += selector.verified(area).doubts
        calculations, found = audit(planner, area)
        problems += found
        problems += workspace.doubts.about(area, calculations)
        with collect(problems):
            press.font_coverage(area.supplier).require(_own_words(area), area.where)
            layout = planner.layout(area)
            notice = planner.notice(area, request.month or selector.newest(area, layout), layout)
            if area.supplier.id not in tried:
                tried.add(area.supplier.id)
                _try_templates(press, notice)
    return findings, len(ids | findings.stopped)


def _own_words(area: Area) -> str:
    words = [area.name]
    for terms in area.terms:
        words += [
            f"{source.name} {source.label or ''} {source.unit} {source.note or ''}" for source in terms.inputs
        ]
        words += [tier.name for tier in terms.tiers]
        words += [season.name for season in terms.seasons]
        words += [scheme.name for scheme in terms.contract_subsidies]
    return " ".join(words)


def _try_templates(press: Press, notice: Notice) -> None:
    """Fills in one notice of a supplier, to try its wording and templates. Only `build` lays pages out."""
    supplier = notice.area.supplier
    press.font_coverage(supplier).require(notice_html(press, notice), supplier.where)
