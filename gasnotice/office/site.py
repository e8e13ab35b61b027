"""`site`: which files the site has."""

from dataclasses import replace

from gasnotice.batch.runner import Job, Report, Runner
from gasnotice.checks.kept_documents import spoiled_documents, spoiled_problems
from gasnotice.core.months import Month
from gasnotice.core.problems import AffectedArea, DataError, Location, errors_in, msg, warning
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
from gasnotice.ledger.kept_files import KeptKind
from gasnotice.office import output_names
from gasnotice.office.findings import Findings
from gasnotice.office.holdings import Holding, holding, of_document
from gasnotice.office.issuing.kept_notices import issued_notice, missing_documents
from gasnotice.office.issuing.postings import LedgerPlan, Posting, commit
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.output import Output, run
from gasnotice.office.site_lists import SiteArea, SiteList, site_lists
from gasnotice.office.workspace import Workspace


def build_site(workspace: Workspace, output: Output, *, draft: bool = False) -> tuple[Findings, Report]:
    selector = NoticeSelector(workspace, Request())
    findings, folder = selector.findings, output_names.site_folder(draft=draft)
    areas = selector.areas()
    shown = _shown(selector, areas, draft=draft)
    lists = site_lists(workspace, {site_area.area.id: site_area for site_area in shown})
    if not _keep_what_is_not_kept(selector, shown, lists, output):
        return findings, Report(interrupted=True)
    jobs = [job for site_list in lists for job in site_list.jobs(workspace, folder, draft=draft)]
    list_of = {notice.area.id: site_list for site_list in lists for notice in site_list.notices}
    for site_area in shown:
        with findings.about(site_area.area.id):
            jobs += _area_jobs(
                workspace,
                site_area,
                list_of.get(site_area.area.id),
                f"{folder}/{site_area.area.id}",
                draft=draft,
            )
    if shown and not draft:
        message = msg(
            'The newest notice on the site is for {month}. A later one appears after "publish".',
            month=max(max(site_area.record_check.record.issues) for site_area in shown),
        )
        findings.notes.append(message)

    def work(runner: Runner) -> None:
        runner.run(jobs)
        # An area that is stopped keeps the pages it had, and its place in the index.
        wanted = {site_area.area.id for site_area in shown} | findings.stopped
        exists = {key for key in wanted if (runner.output / folder / key / output_names.SITE_INDEX).is_file()}
        listed = [Listed.of(area) for area in areas if area.id in exists]
        all_known = not workspace.data.loose and exists <= {area.id for area in areas}
        has_index = (runner.output / folder / output_names.SITE_INDEX).exists()
        files = SHARED_FILES | (index_files(listed, draft=draft) if all_known or not has_index else {})
        common = [Job((f"{folder}/{name}",), document) for name, document in files.items()]
        runner.run(common)
        if all_known:
            spared = findings.stopped and {
                *findings.stopped,
                output_names.SITE_LISTS,
            }  # its pages may lead to a list
            runner.prune(folder, {name for job in (*jobs, *common) for name in job.names}, spared)

    if not shown and not findings.stopped:
        message = msg(
            'Nothing is published, so the site lists no area. Run "publish" first, or preview with --draft.'
        )
        findings.problems.append(warning(Location(str(workspace.ledger.folder)), message))
    return findings, run(workspace, output, work)


def _shown(selector: NoticeSelector, areas: list[Area], *, draft: bool) -> list[SiteArea]:
    planner, ledger, found = selector.workspace.planner, selector.workspace.ledger, []
    begun = {area.id for area in selector.begun(areas)} if draft else set()
    for area in areas:
        with selector.findings.about(area.id):
            if ledger.path(area.id).exists():  # an area with no record at all is not on the site
                selector.require_sound_record(area)
            selector.findings.problems += selector.ledger_doubts(area)
            record_check, preview = selector.verified(area), None
            lost = spoiled_documents(ledger, record_check.record)
            if errors := errors_in(spoiled_problems(ledger, area.id, lost, area.acknowledged)):
                raise DataError(*errors)
            if area.id in begun:
                layout = planner.layout(area)
                month = selector.newest(area, layout)
                if all(month > issued for issued in record_check.record.issues):
                    preview = replace(
                        selector.vetted(area, planner.notice(area, month, layout), record_check).notice,
                        draft=True,
                    )
            if preview or record_check.record.issues:
                found.append(SiteArea(area, record_check, preview))
    return found


def _keep_what_is_not_kept(
    selector: NoticeSelector, shown: list[SiteArea], lists: list[SiteList], output: Output
) -> bool:
    """Keeps any published PDF that was never kept, and returns False if interrupted.

    One that cannot be kept, as in a read-only folder, is drawn for the site alone.
    """
    workspace, postings = selector.workspace, []
    for site_area in shown:
        kept_folder = workspace.ledger.kept_folder(site_area.area.id)
        with selector.findings.about(site_area.area.id):
            found = (
                missing_documents(workspace, site_area.area, month, site_area.record_check, kept_folder)
                for month, issue in site_area.record_check.record.issues.items()
                if not kept_folder.find(month, issue.edition)
            )
            if originals := tuple(original for posting in found for original in posting.originals):
                need = AffectedArea(site_area.area.id, site_area.area.name)
                postings.append(Posting(need, originals, site_area.record_check.record))
    postings += [posting for site_list in lists for posting in site_list.if_not_kept(workspace)]
    result = commit(LedgerPlan(workspace.data.path, Findings(), tuple(postings)), output)
    for problem in errors_in(result.problems):
        message = msg(
            "A PDF could not be kept, so it is drawn again each time. {problem}", problem=problem.message
        )
        selector.findings.problems.append(warning(problem.where, message))
    return not result.interrupted


def _area_jobs(
    workspace: Workspace, shown: SiteArea, listed: SiteList | None, folder: str, *, draft: bool
) -> list[Job]:
    area, record_check, record = shown.area, shown.record_check, shown.record_check.record
    kept_folder = workspace.ledger.kept_folder(area.id)
    newest = shown.draft or issued_notice(workspace, area, max(record.issues), record_check)

    def job(document: Document, month: Month, *names: str, held: Holding | None = None) -> Job:
        printed = shown.draft.calculations if shown.draft and month == shown.draft.month else []
        holds = (of_document(held or holding(area, record, [month], printed), document),)
        need = AffectedArea(area.id, area.name, month)
        return Job(tuple(f"{folder}/{name}" for name in names), document, need, holds=holds)

    def kept(month: Month, form: KeptKind) -> Document | None:
        found = (
            kept_folder.find(month, record.issues[month].edition, form) if month in record.issues else None
        )
        return KeptCopy(found) if found else None

    pdfs: dict[Month, Document] = {
        month: kept(month, KeptKind.PDF) or NoticePdf(issued_notice(workspace, area, month, record_check))
        for month in sorted(record.issues)
    }
    known = workspace.planner.calculations(area, record.months) | record_check.as_published
    if shown.draft:
        pdfs[newest.month] = NoticePdf(newest)
        known |= {calculation.month: calculation for calculation in newest.calculations}
    archive = []
    for month in pdfs:
        marks = tuple(edition_marks(record.corrections(month)))
        archive.append(Link(month, output_names.area_pdf(area.id, month), marks, month not in record.issues))
    letters = {
        Link(month, output_names.site_letter(month)): letter
        for month in pdfs
        if (letter := kept(month, KeptKind.LETTER))
    }
    page = AreaPage(
        notice=newest,
        history=tuple(known[month] for month in sorted(known)),
        archive=tuple(archive),
        letters=tuple(letters),
        price_list=listed.link if listed else None,
        comparison=listed.comparison if listed else "",
        ends=area.terms[-1].until if workspace.has_ended(area, record) else None,
        latest=output_names.SITE_LATEST,
        draft=draft,
    )
    jobs = [
        job(
            pdfs[link.month],
            link.month,
            link.file,
            *([output_names.SITE_LATEST] if link.month == newest.month else []),
        )
        for link in archive
    ]
    jobs += [job(letter, link.month, link.file) for link, letter in letters.items()]
    if area.supplier.logo:
        jobs.append(job(CopiedFile(file_key(area.supplier.logo)), newest.month, logo_name(area.supplier)))
    web_page = kept(newest.month, KeptKind.WEB_PAGE) or NoticePage(newest)
    of_every_month = holding(area, record, pdfs, shown.draft.calculations if shown.draft else [])
    return [
        *jobs,
        job(web_page, newest.month, output_names.SITE_NOTICE),
        job(page, newest.month, output_names.SITE_INDEX, held=of_every_month),
    ]
