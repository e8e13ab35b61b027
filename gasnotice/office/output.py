"""Writing a plan's files into the output folder."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from gasnotice.batch.runner import Job, Report, Runner, running
from gasnotice.batch.watching import Unwatched, Watcher
from gasnotice.core.notices import Notice
from gasnotice.core.problems import AffectedArea, collect, msg, warning
from gasnotice.documents.engine.press import Document
from gasnotice.documents.papers.combined_pdf import CombinedPdf, Part
from gasnotice.office.findings import Findings
from gasnotice.office.holdings import of_document
from gasnotice.office.outdated_files import Replaced, clear_outdated, outdated_files
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class Output:
    """Where and how documents are made."""

    folder: Path
    jobs: int | None = None  # processes; None for one on each core
    watcher: Watcher = field(default_factory=Unwatched)


@dataclass(frozen=True)
class Join:
    """One PDF for the print room, of these jobs' files."""

    name: str
    parts: tuple[Job, ...]
    duplex: bool


@dataclass(frozen=True)
class OutputPlan:
    """The files that a use case would write."""

    findings: Findings
    jobs: tuple[Job, ...]
    joins: tuple[Join, ...] = ()
    of_all_areas: bool = False  # one of its jobs gathers every area, and so may lack a stopped one


def job_for(workspace: Workspace, notice: Notice, document: Document, name: str) -> Job:
    """The job for a file that prints one notice, or its figures."""
    need = AffectedArea(notice.area.id, notice.area.name, notice.month)
    (held,) = workspace.holdings([notice])
    return Job((name,), document, need, holds=(of_document(held, document),))


def write(workspace: Workspace, plan: OutputPlan, output: Output) -> Report:
    """The report's problems are those of writing; the plan's findings hold the rest."""

    def work(runner: Runner) -> None:
        runner.run(plan.jobs)
        runner.run([job for join in plan.joins if (job := _joined(runner, join))])

    report = run(workspace, output, work) if plan.jobs else Report()
    if plan.jobs and (plan.joins or plan.of_all_areas) and (plan.findings.stopped or report.failed):
        message = msg(
            "The file for all areas lacks any that failed. "
            "Mend them and run the command again before using it."
        )
        report.problems.append(warning(None, message))
    return report


def tidy_output(workspace: Workspace, output: Output, replaced: Replaced = ()) -> Report:
    """Clears outdated files, and writes none. It is not cancelled with the act that outdated them."""
    if not output.folder.is_dir() or not (replaced or outdated_files(workspace, output.folder)):
        return Report()
    return run(workspace, Output(output.folder), lambda runner: None, replaced)


def run(
    workspace: Workspace, output: Output, work: Callable[[Runner], None], replaced: Replaced = ()
) -> Report:
    """Outdated files are cleared first. The report is true of a run that was interrupted, too."""
    report = Report()
    try:
        with (
            collect(report.problems),
            running(workspace.data.path, output.folder, output.jobs, report, output.watcher) as runner,
        ):
            clear_outdated(workspace, runner, replaced)
            work(runner)
    except KeyboardInterrupt:
        report.interrupted = True
    return report


def _joined(runner: Runner, join: Join) -> Job | None:
    """The job that joins the PDFs which this run made or found current. A stale one is never taken in."""
    current = {*runner.report.written, *runner.report.unchanged}
    parts = tuple(
        Part(job.need.area, job.need.name, runner.output / name, runner.manifest.entries[name].content)
        for job in join.parts
        if job.need and (name := job.names[0]) in current
    )
    holds = tuple(held for job in join.parts if job.names[0] in current for held in job.holds)
    return Job((join.name,), CombinedPdf(parts, join.duplex), holds=holds) if parts else None
