"""`site`: which files the site has."""

from dataclasses import replace

from gasnotice.batch.runner import Job, Runner
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import Location, Problem, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.assets import file_key
from gasnotice.documents.papers.notice import NoticePdf
from gasnotice.documents.site.area_page import AreaPage, Link
from gasnotice.documents.site.files import SHARED_FILES, CopiedFile, NoticePage
from gasnotice.documents.site.index import Listed, index_files
from gasnotice.documents.views.notice import logo_name
from gasnotice.ledger.ledger import with_corrections
from gasnotice.office.printing import file_name, job_for
from gasnotice.office.selection import Selection

LATEST = "latest.pdf"


def site_folder(*, draft: bool) -> str:
    return "site-draft" if draft else "site"


def build_site(selection: Selection, runner: Runner, *, draft: bool) -> None:
    folder, findings = site_folder(draft=draft), selection.findings
    jobs: list[Job] = []
    areas = selection.areas(())
    shown: dict[str, Month] = {}
    for area in areas:
        with selection.about(area.id):
            if notices := _notices(selection, area, draft=draft):
                jobs += _area_jobs(f"{folder}/{area.id}", notices)
                shown[area.id] = notices[-1].month
    runner.run(jobs)
    if shown and not draft:
        message = msg(
            'The newest notice on the site is for {month}. A later one appears after "publish".',
            month=max(shown.values()),
        )
        findings.notes.append(message)

    # An area that is stopped keeps the pages it had, and its place in the index.
    exists = {
        key
        for key in shown.keys() | findings.stopped
        if (runner.output / folder / key / "index.html").is_file()
    }
    listed = [Listed.of(area) for area in areas if area.id in exists]
    all_known = not selection.data.loose and exists <= {area.id for area in areas}
    files = SHARED_FILES | (
        index_files(listed, draft=draft)
        if all_known or not (runner.output / folder / "index.html").exists()
        else {}
    )
    common = [Job((f"{folder}/{name}",), document) for name, document in files.items()]
    runner.run(common)
    if all_known:
        runner.prune(folder, {name for job in (*jobs, *common) for name in job.names}, findings.stopped)
    if not listed and not findings.stopped:
        message = msg(
            'Nothing is published, so the site lists no area. Run "publish" first, or preview with --draft.'
        )
        findings.problems.append(Problem(Location(str(selection.published.folder)), message, doubt=""))


def _notices(selection: Selection, area: Area, *, draft: bool) -> list[Notice]:
    """Oldest first, each with just the months that it printed when it was published."""
    planner = selection.planner
    record = selection.published.verified(area)
    notices = [
        with_corrections(
            planner.notice_of(area, month, planner.layout(area, issue.layout), issue.pages, issue.compared),
            record,
        )
        for month, issue in sorted(record.issues.items())
    ]
    if draft:
        layout = planner.layout(area)
        month = selection.newest(area, layout)
        if not notices or month > notices[-1].month:
            notices.append(replace(selection.vetted(planner.notice(area, month, layout), record), draft=True))
    return notices


def _area_jobs(folder: str, notices: list[Notice]) -> list[Job]:
    newest, supplier = notices[-1], notices[-1].area.supplier
    draft = folder.startswith(site_folder(draft=True))
    jobs = [
        job_for(
            notice,
            NoticePdf(notice),
            f"{folder}/{file_name(notice)}",
            *[f"{folder}/{LATEST}"] * (notice is newest),
        )
        for notice in notices
    ]
    if supplier.logo:
        jobs.append(job_for(newest, CopiedFile(file_key(supplier.logo)), f"{folder}/{logo_name(supplier)}"))
    known = {one.month: one for notice in notices for one in notice.calculations}
    page = AreaPage(
        notice=newest,
        history=tuple(known[month] for month in sorted(known)),
        archive=tuple(Link(one.month, file_name(one), one.corrected, draft=one.draft) for one in notices),
        latest=LATEST,
        draft=draft,
    )
    return [
        *jobs,
        job_for(newest, NoticePage(newest), f"{folder}/notice.html"),
        job_for(newest, page, f"{folder}/index.html"),
    ]
