"""Which months an area can print, and the notice for one of them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date

from gasnotice.core.calculation import Calculation, Calculator
from gasnotice.core.comparison import Comparison
from gasnotice.core.months import Month, Period, Window
from gasnotice.core.notices import Layout, Notice, Page
from gasnotice.core.problems import AffectedArea, DataError, Problem, collect, error, located, msg
from gasnotice.core.suppliers import Area, Supplier
from gasnotice.core.terms import Terms
from gasnotice.inputs.folder import DataFolder
from gasnotice.inputs.spellings.dates import parse_date
from gasnotice.inputs.template_library import TemplateLibrary


@dataclass(frozen=True)
class NewestMonth:
    """The newest month that can be printed, and what keeps the next from being so."""

    month: Month
    following: Month | None  # None where the terms end
    lacks: tuple[Problem, ...]


class Planner:
    def __init__(self, data: DataFolder) -> None:
        self.data = data
        self._calculator = Calculator(data.market)
        self._layouts: dict[tuple[str | None, str], Layout] = {}
        self._recent: tuple[str, dict[Month, Calculation]] = ("", {})  # areas are taken one at a time
        self._fronts: dict[str, Month | None] = {}

    def calculation(self, area: Area, month: Month) -> Calculation:
        recent, done = self._recent  # in one step, since threads may share a planner
        if recent != area.id:
            done = {}
            self._recent = area.id, done
        if month not in done:
            done[month] = self._calculate(area, month)
        return done[month]

    def _calculate(self, area: Area, month: Month) -> Calculation:
        terms = area.terms_for(month)
        if terms is None:
            message = msg(
                "{name} ({area}) has no terms for {month}. Choose a month that its terms cover, "
                "or add a revision under terms.",
                name=area.name,
                area=area.id,
                month=month,
            )
            raise error(area.where, message)
        try:
            return self._calculator.calculate(terms, month)
        except DataError as failure:
            needs = (AffectedArea(area.id, area.name, month),)
            raise DataError(*(replace(problem, needs=needs) for problem in failure.problems)) from None

    def calculations(self, area: Area, months: Iterable[Month]) -> dict[Month, Calculation]:
        """Each month's calculation. Raises DataError with the problems of all that fail."""
        problems: list[Problem] = []
        found = {}
        for month in sorted(set(months)):
            with collect(problems):
                found[month] = self.calculation(area, month)
        if problems:
            raise DataError(*problems)
        return found

    def layout(self, area: Area, name: str | None = None) -> Layout:
        key = (area.supplier.templates, name or area.supplier.layout)
        if key not in self._layouts:
            with located(None):
                self._layouts[key] = TemplateLibrary(self.data.path, key[0]).layout(key[1])
        return self._layouts[key]

    def notice(self, area: Area, month: Month, layout: Layout, window: Window | None = None) -> Notice:
        """A page or comparison for a month outside the terms is left out."""
        covered = area.terms_for
        pages = (
            [m for m in (window or area.supplier.pages).at(month).months() if covered(m)]
            if covered(month)
            else [month]
        )
        return self.notice_of(area, month, layout, pages, self.compared(area, month, layout, pages))

    def compared(self, area: Area, month: Month, layout: Layout, pages: Sequence[Month]) -> list[Month]:
        """The months printed beside a page's own. Only a layout that compares cannot do without them."""
        found = []
        for page in pages:
            before = page.shift(-1)
            if not (area.terms_for(page) and area.terms_for(before)):
                continue
            if layout.compares:
                found.append(before)
                continue
            with suppress(DataError):
                change = Comparison(self.calculation(area, page), self.calculation(area, before))
                if change.beyond_fuel or change.table_changed or (area.supplier.cover and page == month):
                    found.append(before)
        return found

    def notice_of(
        self, area: Area, month: Month, layout: Layout, pages: Sequence[Month], compared: Sequence[Month]
    ) -> Notice:
        found = self.calculations(area, [*pages, *compared])
        made = [
            Page(found[m], found[m.shift(-1)] if m.shift(-1) in compared else None, self.issue_date(area, m))
            for m in pages
        ]
        last = max([month, *pages])
        ends = None if area.terms_for(last.shift(1)) else last
        notice = Notice(area.printed(last), month, layout, tuple(made), ends=ends)
        return self.with_history(area, notice) if area.supplier.cover else notice

    def with_history(self, area: Area, notice: Notice) -> Notice:
        """The notice with the past year's calculations. A month that cannot be calculated is a gap."""
        history = []
        for month in Period(notice.month.shift(-12), notice.month).months():
            with suppress(DataError):
                history.append(self.calculation(area, month))
        return replace(notice, history=tuple(history))

    def issue_date(self, area: Area, month: Month) -> date | None:
        if not area.supplier.issue_dates:
            return None
        entry = self.data.market.series(area.supplier.issue_dates).entries.get(Period(month, month))
        if entry and entry.fault and not entry.text:
            raise error(entry.where, entry.fault)
        if not entry or not entry.text:
            return None
        with located(entry.where):
            return parse_date(entry.text)

    def horizon(self, supplier: Supplier, terms: Terms) -> Month:
        """The last month that every input's series reaches.

        Fixed prices have none. They keep step with their supplier's other areas, or else with the calendar.
        """
        ends = [] if terms.inputs else [self.front(supplier) or Month.of(date.today())]
        if not terms.inputs and terms.subsidy:
            ends += [entry.period.last for entry in self.data.market.series(terms.subsidy).filled[-1:]]
        for source in terms.inputs:
            filled = self.data.market.series(source.series).filled
            ends.append(
                filled[-1].period.last.shift(-source.window.last) if filled else terms.start.shift(-1)
            )
        return min(ends)

    def candidates(self, area: Area) -> list[Month]:
        """The months of its terms, up to the last for which market figures are in. Never empty."""
        last = area.terms[0].start
        for terms in area.terms:
            horizon = self.horizon(area.supplier, terms)
            reach = terms.run(horizon).last
            if reach >= terms.start:
                last = max(last, min(reach, terms.until or reach))
        return [month for month in Period(area.terms[0].start, last).months() if area.terms_for(month)]

    def front(self, supplier: Supplier) -> Month | None:
        """The newest notice for which the market's figures are in, among all of a supplier's areas."""
        if supplier.id not in self._fronts:
            reached = []
            for area in self.data.areas_of(supplier):
                if (terms := area.terms[-1]).inputs:
                    with suppress(DataError):
                        last = terms.run(self.horizon(supplier, terms)).last.shift(-supplier.pages.last)
                        if last >= area.terms[0].start:
                            reached.append(min(last, terms.until or last))
            self._fronts[supplier.id] = max(reached, default=None)
        return self._fronts[supplier.id]

    def has_begun(self, area: Area) -> bool:
        """Whether the area is under way.

        It is not if it starts after its supplier's other areas have got to, and only lacks figures.
        """
        start, front = area.terms[0].start, self.front(area.supplier)
        if front is None or start <= front:
            return True
        problems = _problems(lambda month: self.notice(area, month, self.layout(area)), start)
        return not problems or not all(problem.blank for problem in problems)

    def possible(self, area: Area, attempt: Callable[[Month], object]) -> Iterator[Month]:
        """The months that wait for no value, newest first. One that holds a wrong value is among them."""
        for month in reversed(self.candidates(area)):
            if not any(problem.blank for problem in _problems(attempt, month)):
                yield month

    def newest(self, area: Area, attempt: Callable[[Month], object]) -> NewestMonth:
        month = next(self.possible(area, attempt), None)
        if month is None:
            raise DataError(*_problems(attempt, self.candidates(area)[-1]))
        following = area.month_after(month)
        return NewestMonth(month, following, _problems(attempt, following) if following else ())


def _problems(attempt: Callable[[Month], object], month: Month) -> tuple[Problem, ...]:
    try:
        attempt(month)
    except DataError as failure:
        return failure.problems
    return ()
