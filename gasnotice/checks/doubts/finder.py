"""What could be right, but is worth a second look."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from gasnotice.checks.doubts import of_formulas
from gasnotice.checks.doubts.bill_effect import effect
from gasnotice.checks.doubts.of_areas import far_date
from gasnotice.checks.doubts.of_revisions import RevisionDoubts
from gasnotice.checks.doubts.of_subsidies import SubsidyDoubts, unused_subsidy
from gasnotice.checks.doubts.of_the_market import MarketDoubts
from gasnotice.checks.doubts.suspicion import Suspicion, followed_by
from gasnotice.core.calculation import Calculation
from gasnotice.core.market import Series
from gasnotice.core.months import Month
from gasnotice.core.problems import AffectedArea, DataError, Problem
from gasnotice.core.suppliers import Area
from gasnotice.inputs.planner import Planner

Found = tuple[Suspicion | None, Calculation, Month | None]  # no month if it touches them all


class DoubtFinder:
    """A cause is worded once, with the yen of the first area that it touches, so `merged` makes it one."""

    def __init__(self, planner: Planner) -> None:
        self._planner = planner
        self._market = planner.data.market
        self._areas = planner.data.areas
        self._figures = MarketDoubts(self._market, (terms for area in self._areas for terms in area.terms))
        self._revisions = RevisionDoubts(self._areas, self._figures)
        self._subsidies = SubsidyDoubts(self._market, self._areas)
        self._worded: dict[tuple[str | None, str | None], Problem] = {}

    def about(self, area: Area, calculations: Iterable[Calculation]) -> list[Problem]:
        """The doubts that the supplier has not acknowledged. A price of 0 is among them, as an error."""
        open_doubts: dict[str | None, tuple[Suspicion, Calculation]] = {}
        needs: dict[str | None, dict[AffectedArea, None]] = {}
        for suspicion, calculation, month in self._found(area, calculations):
            if suspicion and not suspicion.is_passed(area.acknowledged):
                key = suspicion.problem.doubt
                open_doubts[key] = suspicion, calculation
                needs.setdefault(key, {})[AffectedArea(area.id, area.name, month)] = None
        return [
            replace(self._with_effect(area, *found), needs=tuple(needs[key]))
            for key, found in open_doubts.items()
        ]

    def about_folder(self) -> list[Problem]:
        """The doubts that belong to no area. Any supplier's file may acknowledge one."""
        data = self._planner.data
        if data.loose or len(self._areas) < len(data.entries):  # terms that cannot be read may use any column
            return []
        problems = []
        for series in self._subsidies.unused:
            if found := self._would_be_reduced(series):
                area, calculation = found
                suspicion = unused_subsidy(series, calculation.terms)
                if not any(suspicion.is_passed(other.acknowledged) for other in self._areas):
                    problems.append(self._with_effect(area, suspicion, calculation))
        return problems

    def files_to_acknowledge(self, problem: Problem) -> list[Path]:
        """The supplier files that must each hold the doubt's key under `acknowledged`."""
        touched = {need.area for need in problem.needs}
        areas = [area for area in self._areas if area.id in touched] or self._areas[:1]
        return list(dict.fromkeys(Path(area.supplier.where.file) for area in areas))

    def _with_effect(self, area: Area, suspicion: Suspicion, calculation: Calculation) -> Problem:
        problem = suspicion.problem
        cause = (problem.doubt, problem.where.file if problem.where else None)
        if cause not in self._worded:
            yen = effect(self._market, area, calculation, suspicion.instead)
            self._worded[cause] = replace(problem, message=followed_by(problem.message, yen))
        return self._worded[cause]

    def _found(self, area: Area, calculations: Iterable[Calculation]) -> Iterator[Found]:
        months = sorted(calculations, key=lambda calculation: calculation.month)
        for _, revision in groupby(months, key=lambda calculation: calculation.terms.start):
            yield from ((*found, None) for found in self._revisions.about(area, list(revision)))
        for calculation in months:
            for suspicion in filter(None, self._of_month(area, calculation)):
                yield suspicion, calculation, calculation.month

    def _of_month(self, area: Area, calculation: Calculation) -> Iterator[Suspicion | None]:
        terms, month = calculation.terms, calculation.month
        owner = of_formulas.owner_of(area, terms)
        yield from self._figures.about(calculation)
        yield from self._subsidies.about(area, terms, month)
        yield of_formulas.about_tax(owner, terms, month)
        if calculation.fuel:
            yield of_formulas.down_on_negative(owner, terms, calculation.fuel)
        if area.supplier.issue_dates:
            yield far_date(self._planner, area, month)

    def _would_be_reduced(self, series: Series) -> tuple[Area, Calculation] | None:
        """The latest month of the column's subsidies that an area has prices for."""
        for entry in reversed(series.filled):
            month = entry.period.first
            for area in self._areas:
                if entry.figure and area.terms_for(month):
                    with suppress(DataError):
                        return area, self._planner.calculation(area, month)
        return None
