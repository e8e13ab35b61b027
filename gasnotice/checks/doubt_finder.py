"""What could be right, but is worth a second look."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from pathlib import Path

from gasnotice.checks import terms_doubts
from gasnotice.checks.area_doubts import far_date, same_name
from gasnotice.checks.bill_effect import effect
from gasnotice.checks.market_doubts import MarketDoubts
from gasnotice.checks.subsidy_doubts import SubsidyDoubts, unused_subsidies, unused_subsidy
from gasnotice.checks.suspicion import Suspicion, followed_by
from gasnotice.checks.tier_doubts import about_table
from gasnotice.checks.weight_doubts import about_weights
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.fuel import FuelWorking
from gasnotice.core.market import Series
from gasnotice.core.problems import DataError, Location, Need, Problem
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import FuelRule, Terms, Tier
from gasnotice.inputs.planner import Planner

Found = tuple[Suspicion | None, Calculation]  # with a month that shows what it would do


class Doubts:
    """A cause is worded once, with the yen of the first area that it touches, so `merged` makes it one."""

    def __init__(self, planner: Planner) -> None:
        self._planner = planner
        self._market = planner.data.market
        self._areas = [entry.area for entry in planner.data.entries.values() if entry.area]
        self._terms = [terms for area in self._areas for terms in area.terms]
        self._figures = MarketDoubts(self._market, self._terms)
        self._subsidies = SubsidyDoubts(self._market)
        self._worded: dict[tuple[str | None, str | None], Problem] = {}
        self._namesakes: dict[tuple[str, str], list[Area]] = {}
        for area in self._areas:
            self._namesakes.setdefault((area.supplier.id, area.name), []).append(area)

    def about(self, area: Area, calculations: Iterable[Calculation]) -> list[Problem]:
        """The doubts that the supplier has not acknowledged. A price of 0 is among them, as an error."""
        months = sorted(calculations, key=lambda calculation: calculation.month)
        open_doubts: dict[str | None, tuple[Suspicion, Calculation]] = {}
        needs: dict[str | None, dict[Need, None]] = {}
        for found, monthly in ((self._of_terms(area, months), False), (self._of_months(area, months), True)):
            for suspicion, calculation in found:
                if suspicion and not suspicion.is_passed(area.supplier.acknowledged):
                    key = suspicion.problem.doubt
                    open_doubts[key] = suspicion, calculation
                    needs.setdefault(key, {})[
                        Need(area.id, area.name, calculation.month if monthly else None)
                    ] = None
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
        for series in unused_subsidies(self._market, self._areas):
            if found := self._would_be_reduced(series):
                area, calculation = found
                suspicion = unused_subsidy(series, calculation.terms)
                if not any(suspicion.is_passed(other.supplier.acknowledged) for other in self._areas):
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

    def _of_months(self, area: Area, months: Sequence[Calculation]) -> Iterator[Found]:
        for calculation in months:
            terms, month = calculation.terms, calculation.month
            owner = terms_doubts.owner_of(area, terms)
            found = [*self._figures.about(calculation), terms_doubts.about_tax(owner, terms, month)]
            if calculation.fuel:
                found.append(terms_doubts.down_on_negative(owner, terms, calculation.fuel))
            found.append(self._subsidies.about(area, terms, month))
            if area.supplier.issue_dates:
                found.append(far_date(self._planner, area, month))
            yield from ((suspicion, calculation) for suspicion in found if suspicion)

    def _of_terms(self, area: Area, months: Sequence[Calculation]) -> Iterator[Found]:
        for _, group in groupby(months, key=lambda calculation: calculation.terms.start):
            revision = list(group)
            last = revision[-1]
            yield same_name(area, self._namesakes[area.supplier.id, area.name], last.month), last
            yield from self._of_tables(area, revision)
            if last.terms.fuel:
                yield from self._of_rule(area, last.terms, last.terms.fuel, revision)

    def _of_tables(self, area: Area, revision: Sequence[Calculation]) -> Iterator[Found]:
        terms = revision[-1].terms
        doubted: list[list[Figure]] = []
        for season in (None, *terms.seasons):
            table = (season or terms).tiers
            prices = [tier.base_unit_price for tier in table]
            if prices not in doubted:  # a season with its own basic charges only would repeat the doubt
                for suspicion in about_table(area, terms, table, self._is_shared):
                    doubted.append(prices)
                    yield suspicion, next((c for c in reversed(revision) if c.season == season), revision[-1])

    def _of_rule(
        self, area: Area, terms: Terms, rule: FuelRule, revision: Sequence[Calculation]
    ) -> Iterator[Found]:
        """A slip in the formula or the market explains a far base, and a lost input explains the weights."""
        owner, last = terms_doubts.owner_of(area, terms), revision[-1]
        yield terms_doubts.about_coefficient(owner, terms, rule), last
        formula: list[Suspicion | None] = list(terms_doubts.unused_inputs(owner, terms, rule))
        formula = formula or [about_weights(owner, terms, rule)]
        yield from ((suspicion, last) for suspicion in formula)
        if all(one is None or one.is_passed(area.supplier.acknowledged) for one in formula):
            sound = next((c for c in revision if not self._figures.about(c)), None)
            if sound and sound.fuel and terms_doubts.is_far_base(sound.fuel.average.value, rule):
                yield terms_doubts.far_base(area, terms, sound.fuel, self._base_of_all(sound.fuel)), sound

    def _base_of_all(self, fuel: FuelWorking) -> Figure | None:
        """The least base price of several terms with this average, if it is far from them all."""
        rules = self._rules_by_average[fuel.rule.average_key]
        ends = (rules[0], rules[-1])
        one_side = (ends[0].base_price < fuel.average.value) == (ends[1].base_price < fuel.average.value)
        far = (
            len(rules) > 1 and one_side and all(terms_doubts.is_far_base(fuel.average.value, r) for r in ends)
        )
        return ends[0].base_price if far else None

    def _would_be_reduced(self, series: Series) -> tuple[Area, Calculation] | None:
        """The latest month of the column's subsidies that an area has prices for."""
        for entry in reversed(series.filled):
            month = entry.period.first
            for area in self._areas:
                if entry.figure and area.terms_for(month):
                    with suppress(DataError):
                        return area, self._planner.calculation(area, month)
        return None

    def _is_shared(self, tier: Tier) -> bool:
        return self._uses_of_tiers[tier.where] > 1

    @cached_property
    def _uses_of_tiers(self) -> Counter[Location | None]:
        return Counter(
            where
            for terms in self._terms
            for where in {tier.where for season in (None, *terms.seasons) for tier in (season or terms).tiers}
        )

    @cached_property
    def _rules_by_average(self) -> dict[str, list[FuelRule]]:
        """Each list by base price."""
        found: dict[str, list[FuelRule]] = {}
        for rule in sorted((terms.fuel for terms in self._terms if terms.fuel), key=lambda r: r.base_price):
            found.setdefault(rule.average_key, []).append(rule)
        return found
