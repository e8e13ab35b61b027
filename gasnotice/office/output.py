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

    data: Path
    findings: Findings
    jobs: tuple[Job, ...]
    joins: tuple[Join, ...] = ()
    of_all_areas: bool = False  # one of its jobs gathers every area, and so may lack a stopped one


def file_name(notice: Notice, suffix: str = "") -> str:
    return f"{notice.area.id}-{notice.month}{suffix}.pdf"


def job_for(notice: Notice, document: Document, *names: str) -> Job:
    return Job(names, document, AffectedArea(notice.area.id, notice.area.name, notice.month))


def write(plan: OutputPlan, output: Output) -> Report:
    """The report's problems are those of writing; the plan's findings hold the rest."""

    def work(runner: Runner) -> None:
        runner.run(plan.jobs)
        runner.run([job for join in plan.joins if (job := _joined(runner, join))])

    report = run(plan.data, output, work) if plan.jobs else Report()
    if plan.jobs and (plan.joins or plan.of_all_areas) and (plan.findings.stopped or report.failed):
        message = msg(
            "The file for all areas lacks any that failed. "
            "Mend them and run the command again before using it."
        )
        report.problems.append(warning(None, message))
    return report


def run(data: Path, output: Output, work: Callable[[Runner], None]) -> Report:
    """The report is true of a run that was interrupted, too."""
    report = Report()
    try:
        with (
            collect(report.problems),
            running(data, output.folder, output.jobs, report, output.watcher) as runner,
        ):
            work(runner)
    except KeyboardInterrupt:
        report.interrupted = True
    return report


def _joined(runner: Runner, join: Join) -> Job | None:
    """Of the PDFs that this run found current or made. A stale one is never taken in."""
    current = {*runner.report.written, *runner.report.unchanged}
    parts = tuple(
        Part(job.need.area, job.need.name, runner.output / name, runner.manifest.entries[name].content)
        for job in join.parts
        if job.need and (name := job.names[0]) in current
    )
    return Job((join.name,), CombinedPdf(parts, join.duplex)) if parts else None
