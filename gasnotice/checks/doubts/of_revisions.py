"""The doubts that hold for a whole revision, whichever of its months is looked at."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from gasnotice.checks.doubts import of_formulas
from gasnotice.checks.doubts.acknowledgement import key_of
from gasnotice.checks.doubts.of_areas import same_name
from gasnotice.checks.doubts.of_spellings import is_misplaced_point, of_estate_cell
from gasnotice.checks.doubts.of_the_market import MarketDoubts
from gasnotice.checks.doubts.of_tiers import about_table
from gasnotice.checks.doubts.of_weights import about_weights
from gasnotice.checks.doubts.suspicion import Suspicion
from gasnotice.core.calculation import Calculation, stated
from gasnotice.core.figures import Figure
from gasnotice.core.fuel import FuelWorking
from gasnotice.core.problems import DataError, Location
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import FuelRule, Season, Terms, Tier

Found = tuple[Suspicion | None, Calculation]  # with a month that shows what it would do


class RevisionDoubts:
    def __init__(self, areas: Sequence[Area], figures: MarketDoubts) -> None:
        self._figures = figures
        self._terms = [terms for area in areas for terms in area.terms]
        self._sound_formulas: set[str] = set()
        self._namesakes: dict[tuple[str, str], list[Area]] = {}
        for area in areas:
            self._namesakes.setdefault((area.supplier.id, area.name), []).append(area)

    def about(self, area: Area, revision: Sequence[Calculation]) -> Iterator[Found]:
        """`revision` is some months of one revision, oldest first."""
        last = revision[-1]
        terms = last.terms
        yield same_name(area, self._namesakes[area.supplier.id, area.name], last.month), last
        yield from ((of_estate_cell(cell, terms), last) for cell in area.doubts.get(terms.start, ()))
        if not _has_misplaced_point(area, terms, "tiers", "seasons"):
            yield from self._of_tables(area, revision)
        if terms.fuel:
            yield from self._of_rule(area, terms, terms.fuel, revision)

    def _of_tables(self, area: Area, revision: Sequence[Calculation]) -> Iterator[Found]:
        terms = revision[-1].terms
        doubted: list[list[Figure]] = []
        for season in (None, *terms.seasons):
            table = (season or terms).tiers
            prices = [tier.base_unit_price for tier in table]
            if prices not in doubted:  # a season with its own basic charges only would repeat the doubt
                for suspicion in about_table(area, terms, table, self._is_shared):
                    doubted.append(prices)
                    yield suspicion, _in_season(revision, season)

    def _of_rule(
        self, area: Area, terms: Terms, rule: FuelRule, revision: Sequence[Calculation]
    ) -> Iterator[Found]:
        """A slip in the formula or the market explains a far base."""
        owner, last = of_formulas.owner_of(area, terms), revision[-1]
        yield of_formulas.about_coefficient(owner, terms, rule), last
        formula = self._of_formula(owner, terms, rule)
        yield from ((suspicion, last) for suspicion in formula)
        if not all(suspicion.is_passed(area.acknowledged) for suspicion in formula):
            return
        if not _has_misplaced_point(area, terms, "base_price"):
            sound = next((c for c in revision if not self._has_odd_figure(c)), None)
            if sound and sound.fuel and of_formulas.is_far_base(sound.fuel.average.value, rule):
                yield of_formulas.far_base(area, terms, sound.fuel, self._base_of_all(sound.fuel)), sound

    def _of_formula(self, owner: str, terms: Terms, rule: FuelRule) -> list[Suspicion]:
        """A lost input explains the weights."""
        if rule.average_key in self._sound_formulas:
            return []
        found = list(of_formulas.unused_inputs(owner, terms, rule))
        if not found and (weights := about_weights(owner, terms, rule)):
            found = [weights]
        if not found:
            self._sound_formulas.add(rule.average_key)
        return found

    def _has_odd_figure(self, calculation: Calculation) -> bool:
        return any(suspicion.instead for suspicion in self._figures.about(calculation))

    def _base_of_all(self, fuel: FuelWorking) -> Figure | None:
        """The least base price of several terms with this average, if it is far from them all."""
        rules = self._rules_by_average[fuel.rule.average_key]
        ends = (rules[0], rules[-1])
        one_side = (ends[0].base_price < fuel.average.value) == (ends[1].base_price < fuel.average.value)
        far = (
            len(rules) > 1 and one_side and all(of_formulas.is_far_base(fuel.average.value, r) for r in ends)
        )
        return ends[0].base_price if far else None

    def _is_shared(self, tier: Tier) -> bool:
        return self._uses_of_tiers[tier.where] > 1

    @cached_property
    def _uses_of_tiers(self) -> Counter[Location | None]:
        return Counter(
            where
            for terms in self._terms
            for where in {tier.where for table in terms.tables for tier in table}
        )

    @cached_property
    def _rules_by_average(self) -> dict[str, list[FuelRule]]:
        """Each list by base price."""
        found: dict[str, list[FuelRule]] = {}
        for rule in sorted((terms.fuel for terms in self._terms if terms.fuel), key=lambda r: r.base_price):
            found.setdefault(rule.average_key, []).append(rule)
        return found


def _in_season(revision: Sequence[Calculation], season: Season | None) -> Calculation:
    """A month that uses this table. If none has its figures yet, the next at the base price."""
    last = revision[-1]
    if known := next(
        (calculation for calculation in reversed(revision) if calculation.season == season), None
    ):
        return known
    for month in map(last.month.shift, range(1, 12)):
        if last.terms.season(month) == season:
            with suppress(DataError):
                return stated(last.terms, month)
    return last


def _has_misplaced_point(area: Area, terms: Terms, *keys: str) -> bool:
    return any(
        is_misplaced_point(cell) and cell.path[0] in keys and key_of(*cell.key) not in area.acknowledged
        for cell in area.doubts.get(terms.start, ())
    )
