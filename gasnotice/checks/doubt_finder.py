"""What could be right, but is worth a second look."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from gasnotice.checks.acknowledgement import doubt
from gasnotice.checks.market_doubts import about_issue_date, about_market
from gasnotice.checks.terms_doubts import about_terms, down_on_negative
from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month
from gasnotice.core.problems import Need, Problem, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.planner import Planner


class Doubts:
    def __init__(self, planner: Planner) -> None:
        self._planner = planner
        self._of_market: dict[tuple[str, str | None, Month], list[Problem]] = {}
        self._namesakes: dict[tuple[str, str], list[Area]] = {}
        for area in filter(None, (entry.area for entry in planner.data.entries.values())):
            self._namesakes.setdefault((area.supplier.id, area.name), []).append(area)

    def about(self, area: Area, calculations: Iterable[Calculation]) -> list[Problem]:
        """The doubts that the supplier has not acknowledged."""
        found = list(self._same_name(area))
        seen: set[Month] = set()
        for calculation in calculations:
            terms, month = calculation.terms, calculation.month
            if terms.start not in seen:
                seen.add(terms.start)
                found += about_terms(area, calculation)
            key = (terms.average_key, terms.subsidy, month)
            if key not in self._of_market or terms.adjustment_months:
                self._of_market[key] = list(about_market(self._planner.data.market, calculation))
            monthly = [*self._of_market[key], *down_on_negative(area, calculation)]
            if area.supplier.issue_dates:
                monthly += about_issue_date(self._planner, area, month)
            found += [replace(one, needs=(Need(area.id, area.name, month),)) for one in monthly]
        return [one for one in found if one.doubt not in area.supplier.acknowledged]

    def about_folder(self) -> list[Problem]:
        """The doubts that belong to no area. Any supplier's file may acknowledge one."""
        return []

    def _same_name(self, area: Area) -> Iterator[Problem]:
        """A revision's row with a mistyped id becomes a second area, and the first keeps its old prices."""
        first, *others = self._namesakes[area.supplier.id, area.name]
        if others:
            message = msg(
                '"{name}" is the name of both {first} and {second}. '
                "If they are one area, correct the id; if not, rename one.",
                name=area.name,
                first=first.id,
                second=others[-1].id,
            )
            yield doubt(others[-1].where, message, "same-name", first.id, others[-1].id)
