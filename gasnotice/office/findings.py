"""What a use case has to say, beside its result."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from gasnotice.core.problems import DataError, Message, Problem
from gasnotice.core.suppliers import Area
from gasnotice.inputs.planner import NewestMonth


@dataclass
class Findings:
    problems: list[Problem] = field(default_factory=list)
    stopped: set[str] = field(default_factory=set)  # areas
    newest: list[tuple[Area, NewestMonth]] = field(default_factory=list)  # months chosen for the user
    notes: list[Message] = field(default_factory=list)

    @contextmanager
    def about(self, area_id: str) -> Iterator[None]:
        """An error inside stops this area alone."""
        try:
            yield
        except DataError as failure:
            self.problems += failure.problems
            self.stopped.add(area_id)
