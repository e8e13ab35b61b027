"""One run of a command: do its work, show every problem, and give the exit code."""

from collections.abc import Callable

from gasnotice.batch.outcomes import unexpected
from gasnotice.batch.runner import Report
from gasnotice.cli import exit_codes
from gasnotice.cli.call import Call, WrongCall
from gasnotice.cli.reports import show_files, show_newest
from gasnotice.cli.terminal import Terminal
from gasnotice.core.problems import DataError, Problem, Severity, merged, msg
from gasnotice.office.findings import Findings
from gasnotice.office.notice_selection import Request
from gasnotice.office.output import Output, OutputPlan, write
from gasnotice.office.workspace import Workspace, open_workspace


class Session:
    def __init__(self, terminal: Terminal, call: Call) -> None:
        self.terminal, self.call = terminal, call
        self.request = Request(call.areas, call.month, call.strict)
        self.output = Output(call.output, call.jobs, terminal)
        self.errors = self.doubts = 0  # shown so far; warnings count as doubts
        self.interrupted = False
        self._failed = False
        self._shown: set[Problem] = set()

    def workspace(self) -> Workspace:
        return open_workspace(self.call.data)

    def attempt(self, work: Callable[[], object]) -> int:
        try:
            work()
        except DataError as failure:
            self.show(Findings(list(failure.problems)))
        except KeyboardInterrupt:
            self.interrupted = True
        except (WrongCall, BrokenPipeError):
            raise
        except Exception as failure:  # a clerk can do nothing with a traceback
            self.show(Findings([unexpected(failure)]))
        self.terminal.end_progress()
        if self.interrupted:
            self.terminal.note(msg("Interrupted. Every file is whole; run the command again to finish."))
            return exit_codes.INTERRUPTED
        return exit_codes.FAILED if self._failed else exit_codes.DONE

    def show(self, findings: Findings, *more: Problem) -> None:
        """Doubts, then errors, each once."""
        self.terminal.end_progress()
        show_newest(self.terminal, findings.newest)
        for note in findings.notes:
            self.terminal.note(note)
        new = [problem for problem in merged([*findings.problems, *more]) if problem not in self._shown]
        self._shown.update(new)
        for problem in sorted(new, key=lambda problem: problem.severity is Severity.ERROR):
            is_error = problem.severity is Severity.ERROR
            self.terminal.problem(problem)
            self.errors += is_error
            self.doubts += not is_error
            self._failed |= is_error or (self.call.strict and problem.severity is Severity.DOUBT)

    def write(self, plan: Callable[[Workspace], OutputPlan]) -> int:
        def work(workspace: Workspace) -> tuple[Findings, Report]:
            printing = plan(workspace)
            return printing.findings, write(workspace, printing, self.output)

        return self.files(work)

    def files(self, work: Callable[[Workspace], tuple[Findings, Report]], only: str | None = None) -> int:
        """Lists the files that the work wrote, or `only` the one that leads to the rest."""
        findings, report = Findings(), Report()

        def attempt() -> None:
            nonlocal findings, report
            findings, report = work(self.workspace())
            self.interrupted = report.interrupted
            self.show(findings, *report.problems)

        code = self.attempt(attempt)
        show_files(self.terminal, self.output.folder, report, findings.stopped, only)
        return code
