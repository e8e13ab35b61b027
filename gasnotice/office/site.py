"""`site`: which files the site has."""

from dataclasses import replace

from gasnotice.batch.runner import Job, Report, Runner
from gasnotice.checks.stray_records import lost_documents
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Location, Need, errors_in, msg, warning
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.assets import file_key
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.copies import KeptCopy
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.documents.site.area_page import AreaPage, Link
from gasnotice.documents.site.copied_files import SHARED_FILES, CopiedFile
from gasnotice.documents.site.index import Listed, index_files
from gasnotice.documents.site.notice_page import NoticePage
from gasnotice.documents.views.notice_view import edition_marks, logo_name
from gasnotice.ledger.kept_files import Form
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Request
from gasnotice.office.findings import Findings
from gasnotice.office.issuing.originals import if_not_kept, issued_notice
from gasnotice.office.issuing.postings import LedgerPlan, commit
from gasnotice.office.output import Output, run
from gasnotice.office.site_lists import LISTS, Shown, SiteList, site_lists

LATEST = "latest.pdf"


def site_folder(*, draft: bool) -> str:
    return "site-draft" if draft else "site"


def build_site(books: Books, output: Output, *, draft: bool = False) -> tuple[Findings, Report]:
    chooser = Chooser(books, Request())
    findings, folder = chooser.findings, site_folder(draft=draft)
    areas = chooser.areas()
    shown = _shown(chooser, areas, draft=draft)
    lists = site_lists(books, {one.area.id: one for one in shown})
    if not _keep_what_is_not_kept(chooser, shown, lists, output):
        return findings, Report(interrupted=True)
    jobs = [job for one in lists for job in one.jobs(books, folder, draft=draft)]
    list_of = {notice.area.id: one for one in lists for notice in one.notices}
    for one in shown:
        with findings.about(one.area.id):
            jobs += _area_jobs(books, one, list_of.get(one.area.id), f"{folder}/{one.area.id}", draft=draft)
    if shown and not draft:
        message = msg(
            'The newest notice on the site is for {month}. A later one appears after "publish".',
            month=max(max(one.standing.record.issues) for one in shown),
        )
        findings.notes.append(message)

    def work(runner: Runner) -> None:
        runner.run(jobs)
        # An area that is stopped keeps the pages it had, and its place in the index.
        wanted = {one.area.id for one in shown} | findings.stopped
        exists = {key for key in wanted if (runner.output / folder / key / "index.html").is_file()}
        listed = [Listed.of(area) for area in areas if area.id in exists]
        all_known = not books.data.loose and exists <= {area.id for area in areas}
        has_index = (runner.output / folder / "index.html").exists()
        files = SHARED_FILES | (index_files(listed, draft=draft) if all_known or not has_index else {})
        common = [Job((f"{folder}/{name}",), document) for name, document in files.items()]
        runner.run(common)
        if all_known:
            spared = findings.stopped and {*findings.stopped, LISTS}  # its pages may lead to a list
            runner.prune(folder, {name for job in (*jobs, *common) for name in job.names}, spared)

    if not shown and not findings.stopped:
        message = msg(
            'Nothing is published, so the site lists no area. Run "publish" first, or preview with --draft.'
        )
        findings.problems.append(warning(Location(str(books.ledger.folder)), message))
    return findings, run(books.data.path, output, work)


def _shown(chooser: Chooser, areas: list[Area], *, draft: bool) -> list[Shown]:
    planner, found = chooser.books.planner, []
    begun = {area.id for area in chooser.begun(areas)} if draft else set()
    for area in areas:
        with chooser.findings.about(area.id):
            held, preview = chooser.verified(area), None
            if lost := lost_documents(chooser.books.ledger, held.record):
                raise DataError(*lost)
            if area.id in begun:
                layout = planner.layout(area)
                month = chooser.newest(area, layout)
                if all(month > issued for issued in held.record.issues):
                    preview = replace(
                        chooser.vetted(planner.notice(area, month, layout), held).notice, draft=True
                    )
            if preview or held.record.issues:
                found.append(Shown(area, held, preview))
    return found


def _keep_what_is_not_kept(
    chooser: Chooser, shown: list[Shown], lists: list[SiteList], output: Output
) -> bool:
    """False if interrupted. What cannot be kept, as in a read-only folder, is drawn for the site alone."""
    books, postings = chooser.books, []
    for one in shown:
        shelf = books.ledger.shelf(one.area.id)
        with chooser.findings.about(one.area.id):
            found = (
                if_not_kept(books, one.area, month, one.standing, shelf)
                for month in one.standing.record.issues
            )
            postings += [posting for posting in found if posting.originals]
    postings += [posting for one in lists for posting in one.if_not_kept(books)]
    result = commit(LedgerPlan(books.data.path, Findings(), tuple(postings)), output)
    for problem in errors_in(result.problems):
        message = msg(
            "A PDF could not be kept, so it is drawn again each time. {problem}", problem=problem.message
        )
        chooser.findings.problems.append(warning(problem.where, message))
    return not result.interrupted


def _area_jobs(books: Books, shown: Shown, listed: SiteList | None, folder: str, *, draft: bool) -> list[Job]:
    area, held, record = shown.area, shown.standing, shown.standing.record
    shelf = books.ledger.shelf(area.id)
    newest = shown.draft or issued_notice(books, area, max(record.issues), held)

    def job(document: Document, month: Month, *names: str) -> Job:
        return Job(tuple(f"{folder}/{name}" for name in names), document, Need(area.id, area.name, month))

    def kept(month: Month, form: Form) -> Document | None:
        found = shelf.find(month, record.issues[month].edition, form) if month in record.issues else None
        return KeptCopy(found) if found else None

    pdfs: dict[Month, Document] = {
        month: kept(month, Form.PDF) or NoticePdf(issued_notice(books, area, month, held))
        for month in sorted(record.issues)
    }
    known = books.planner.calculations(area, record.months) | held.as_published
    if shown.draft:
        pdfs[newest.month] = NoticePdf(newest)
        known |= {one.month: one for one in newest.calculations}
    archive = []
    for month in pdfs:
        marks = tuple(edition_marks(record.corrections(month)))
        archive.append(Link(month, f"{area.id}-{month}.pdf", marks, month not in record.issues))
    letters = {
        Link(month, f"letter-{month}.pdf"): letter for month in pdfs if (letter := kept(month, Form.LETTER))
    }
    page = AreaPage(
        notice=newest,
        history=tuple(known[month] for month in sorted(known)),
        archive=tuple(archive),
        letters=tuple(letters),
        price_list=listed.link if listed else None,
        comparison=listed.comparison if listed else "",
        ends=area.terms[-1].until if books.has_ended(area, record) else None,
        latest=LATEST,
        draft=draft,
    )
    jobs = [
        job(pdfs[link.month], link.month, link.file, *([LATEST] if link.month == newest.month else []))
        for link in archive
    ]
    jobs += [job(letter, link.month, link.file) for link, letter in letters.items()]
    if area.supplier.logo:
        jobs.append(job(CopiedFile(file_key(area.supplier.logo)), newest.month, logo_name(area.supplier)))
    web_page = kept(newest.month, Form.WEB_PAGE) or NoticePage(newest)
    return [*jobs, job(web_page, newest.month, "notice.html"), job(page, newest.month, "index.html")]
