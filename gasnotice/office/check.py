"""`check`: every problem and doubt, in one pass."""

from collections.abc import Sequence

from gasnotice.checks.audit import audit
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import collect, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Press
from gasnotice.documents.papers.notice import notice_html
from gasnotice.office.selection import Selection


def check(selection: Selection, ids: Sequence[str], month: Month | None) -> int:
    """Adds to the selection's findings, and returns how many areas were looked at."""
    problems, planner = selection.findings.problems, selection.planner
    areas = selection.areas(ids, month)
    if not ids:
        problems += selection.data.market.problems()
    problems += selection.published.typed_problems(ids)
    if typed := selection.published.typed_months({area.id for area in areas}):
        selection.findings.notes.append(msg("Months compared with typed figures: {count}.", count=typed))
    press = Press(selection.data.path)
    tried: set[str] = set()
    for area in areas:
        with collect(problems):
            selection.published.verified(area)
        calculations, found = audit(planner, area)
        problems += found
        problems += selection.doubts.about(area, calculations)
        with collect(problems):
            press.repertoire(area.supplier).require(_own_words(area), area.where)
            layout = planner.layout(area)
            notice = planner.notice(area, month or selection.newest(area, layout), layout)
            if area.supplier.id not in tried:
                tried.add(area.supplier.id)
                _try_templates(press, notice)
    return len({area.id for area in areas} | selection.findings.stopped)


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
    """One notice a supplier is filled in, to try its wording and templates. Only `build` lays pages out."""
    supplier = notice.area.supplier
    press.repertoire(supplier).require(notice_html(press, notice), supplier.where)
