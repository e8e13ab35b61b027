"""`check`: every problem and doubt, in one pass."""

from gasnotice.checks.audit import audit
from gasnotice.checks.stray_records import lost_documents, typed_orphans
from gasnotice.core.notices import Notice
from gasnotice.core.problems import collect, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Press
from gasnotice.documents.papers.notice_pdf import notice_html
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Request
from gasnotice.office.findings import Findings


def check(books: Books, request: Request) -> tuple[Findings, int]:
    """The findings, and how many areas were looked at."""
    chooser, planner, ledger = Chooser(books, request), books.planner, books.ledger
    findings, problems = chooser.findings, chooser.findings.problems
    areas = chooser.areas()
    if not request.ids:
        problems += [*books.data.market.problems(), *typed_orphans(books.data, ledger)]
    problems += [*ledger.typed.problems, *books.doubts.about_folder()]
    ids = {area.id for area in areas}
    if typed := sum(len(one.months) for one in ledger.typed.records.values() if one.area in ids):
        findings.notes.append(msg("Months compared with typed figures: {count}.", count=typed))
    press = Press(books.data.path)
    tried: set[str] = set()
    for area in chooser.begun(areas):
        with collect(problems):
            held = chooser.verified(area)
            problems += [*held.doubts, *lost_documents(ledger, held.record)]
        calculations, found = audit(planner, area)
        problems += found
        problems += books.doubts.about(area, calculations)
        with collect(problems):
            press.repertoire(area.supplier).require(_own_words(area), area.where)
            layout = planner.layout(area)
            notice = planner.notice(area, request.month or chooser.newest(area, layout), layout)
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
    """One notice a supplier is filled in, to try its wording and templates. Only `build` lays pages out."""
    supplier = notice.area.supplier
    press.repertoire(supplier).require(notice_html(press, notice), supplier.where)
