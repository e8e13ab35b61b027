"""Each command: call the work, then say what came of it."""

import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from gasnotice.batch.outcomes import unexpected
from gasnotice.batch.runner import Job, Report, Runner, running
from gasnotice.batch.workers import all_cores, collect_rarely
from gasnotice.cli.calc_report import show_working
from gasnotice.cli.main import INTERRUPTED
from gasnotice.cli.reports import show_files, show_newest
from gasnotice.cli.terminal import Terminal
from gasnotice.cli.usage import WrongCall, parsed
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.notices import Layout, Notice
from gasnotice.core.problems import DataError, Problem, msg
from gasnotice.core.results import result
from gasnotice.inputs.keys.fields import parse_text
from gasnotice.inputs.library import Library
from gasnotice.office.check import check
from gasnotice.office.export import export_jobs
from gasnotice.office.printing import combine, handout_job, notice_job
from gasnotice.office.publish import publish
from gasnotice.office.selection import ONE_MONTH, Findings, Selection
from gasnotice.office.site import build_site, site_folder
from gasnotice.office.start import write_starter


class Commands:
    def __init__(self, terminal: Terminal, data: Path, output: Path, jobs: int | None, strict: bool) -> None:
        self._terminal, self._data, self._output, self._strict = terminal, data, output, strict
        self._jobs = jobs or all_cores()
        self._findings, self._report = Findings(), Report()
        self._counts = (0, 0)  # of errors and doubts
        collect_rarely()

    def _attempt(self, work: Callable[[], object]) -> int:
        """Do the work, show every problem, and give the exit code."""
        problems, interrupted = self._findings.problems, False
        try:
            work()
        except DataError as failure:
            problems += failure.problems
        except KeyboardInterrupt:
            interrupted = True
        except (WrongCall, BrokenPipeError):
            raise
        except Exception as failure:  # a clerk can do nothing with a traceback
            problems.append(unexpected(failure))
        self._terminal.end_progress()
        show_newest(self._terminal, self._findings.newest)
        for note in self._findings.notes:
            self._terminal.note(note)
        errors, doubts = self._counts = self._terminal.problems([*problems, *self._report.problems])
        if interrupted:
            self._terminal.note(msg("Interrupted. Every file is whole; run the command again to finish."))
            return INTERRUPTED
        return int(bool(errors or (doubts and self._strict)))

    def _select(self) -> Selection:
        return Selection(self._data, self._findings, strict=self._strict)

    def _write(
        self, plan: Callable[[Selection], Callable[[Runner], object] | None], only: str | None = None
    ) -> int:
        """`plan` gives the writing to do, or None if there is none."""

        def work() -> None:
            if write := plan(self._select()):
                with running(self._data, self._output, self._jobs, self._report, self._terminal) as runner:
                    write(runner)

        code = self._attempt(work)
        show_files(self._terminal, self._output, self._report, self._findings.stopped, only)
        return code

    def init(self, kind: str, table: bool) -> int:
        def work() -> None:
            print(*write_starter(self._data, kind, table=table), sep="\n")
            self._terminal.note(
                msg(
                    'The figures are made up. Go to {folder} and run "gasnotice build" to see a notice.',
                    folder=self._data.parent,
                )
            )

        return self._attempt(work)

    def calc(self, area_id: str, month: Month | None, usage: Figure | None, as_json: bool) -> int:
        def work() -> None:
            selection = self._select()
            area = selection.data.area(area_id)
            calculation = selection.planner.calculation(
                area, month or selection.newest(area, Layout(""), ONE_MONTH)
            )
            if usage is not None and not calculation.prices:
                self._terminal.note(msg("These terms have no tiers, so there is no bill."))
            if as_json:
                is_utf8 = (sys.stdout.encoding or "").lower().startswith("utf")
                print(json.dumps(result(area_id, calculation, usage), ensure_ascii=not is_utf8, indent=2))
            else:
                show_working(self._terminal, area, calculation, usage)

        return self._attempt(work)

    def check(self, ids: Sequence[str], month: Month | None) -> int:
        checked: list[int] = []
        code = self._attempt(lambda: checked.append(check(self._select(), ids, month)))
        errors, doubts = self._counts
        self._terminal.result(
            msg(
                "Areas checked: {areas}. Errors: {errors}. Warnings: {doubts}.",
                areas=sum(checked),
                errors=errors,
                doubts=doubts,
            )
        )
        return code

    def build(
        self,
        ids: Sequence[str],
        month: Month | None,
        all_months: bool,
        layout: str | None,
        join: bool,
        duplex: bool,
    ) -> int:
        suffix = "" if layout is None else f"-{layout}"

        def plan(selection: Selection) -> Callable[[Runner], object] | None:
            areas = [entry.area for entry in selection.data.entries.values() if entry.area]
            if layout is not None and not any(area.supplier.templates for area in areas):
                parsed("--layout", layout, Library(self._data).layout)
            notices = selection.notices(ids, month, layout, all_months=all_months)
            jobs = [notice_job(notice, suffix) for notice in notices]
            return self._printing(notices, jobs, f"notices{suffix}", join, duplex)

        return self._write(plan)

    def handout(self, ids: Sequence[str], month: Month | None, join: bool, duplex: bool) -> int:
        def plan(selection: Selection) -> Callable[[Runner], object] | None:
            notices = selection.notices(ids, month, single=True)
            return self._printing(
                notices, [handout_job(selection, notice) for notice in notices], "handouts", join, duplex
            )

        return self._write(plan)

    def _printing(
        self, notices: list[Notice], jobs: list[Job], stem: str, join: bool, duplex: bool
    ) -> Callable[[Runner], object] | None:
        def write(runner: Runner) -> None:
            runner.run(jobs)
            if join or duplex:
                combine(runner, notices, jobs, stem, duplex=duplex)
                self._warn_if_partial()

        return write if jobs else None

    def _warn_if_partial(self) -> None:
        if self._findings.stopped or self._report.failed:
            message = msg(
                "The file for all areas lacks any that failed. "
                "Mend them and run the command again before using it."
            )
            self._findings.problems.append(Problem(None, message, doubt=""))

    def site(self, draft: bool) -> int:
        def plan(selection: Selection) -> Callable[[Runner], object]:
            return lambda runner: build_site(selection, runner, draft=draft)

        return self._write(plan, only=f"{site_folder(draft=draft)}/index.html")

    def export(self, ids: Sequence[str], month: Month, encoding: str) -> int:
        def plan(selection: Selection) -> Callable[[Runner], object] | None:
            jobs = export_jobs(selection, ids, month, encoding)
            if not jobs:
                return None
            self._warn_if_partial()
            return lambda runner: runner.run(jobs)

        return self._write(plan)

    def publish(self, ids: Sequence[str], month: Month, reason: str | None) -> int:
        reason = reason and parsed("--correct", reason, parse_text).strip()
        if reason is not None and reason.lower() in ("", "reason", "理由"):  # as pasted from a message
            raise WrongCall(msg("--correct needs a reason, which residents will read. Write one."))

        def work() -> None:
            corrected = False
            for one in publish(self._select(), ids, month, reason, self._terminal.waiting):
                corrected |= bool(one.corrected)
                if one.corrected:
                    line = msg(
                        "{path}: corrected {months}. "
                        "Build and send again each notice that prints them: {notices}.",
                        notices=one.notices,
                        path=one.path,
                        months=one.corrected,
                    )
                elif one.changed:
                    line = msg("{path}: recorded the notice for {month}.", path=one.path, month=month)
                else:
                    line = msg("{path}: unchanged.", path=one.path)
                self._terminal.result(line)
            if reason and not corrected and not self._findings.stopped:
                message = msg(
                    "No published figure in this notice differs from the data. "
                    "Mend the data first, then correct."
                )
                raise DataError(Problem(None, message))

        return self._attempt(work)
