"""The working on a price list: each average price once, and under it each distinct adjustment once."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import count

from markupsafe import Markup

from gasnotice.core.terms import FuelRule
from gasnotice.documents.views.listed_months import ListedMonth, notes_of, side_by_side
from gasnotice.documents.views.page import PageView
from gasnotice.documents.wording.formats import number
from gasnotice.documents.wording.terms_facts import rounding_rule

_MOST_NAMED = 3
_MOST_IN_FULL = 6  # adjustments by one method
_MOST_ON_A_LINE = 4  # months


@dataclass(frozen=True)
class Use:
    """An area's month that a formula prices."""

    area: str
    rule: FuelRule
    month: ListedMonth


@dataclass(frozen=True)
class AdjustmentWorking:
    number: int
    areas: str
    cap: str
    pages: list[PageView]  # one for each month
    notes: list[Markup]


@dataclass(frozen=True)
class Method:
    """One way from an average price to an adjustment, for any number of base prices."""

    page: PageView  # one that shows the formula, unless a dead band holds in all
    change_rounding: str
    adjustment_rounding: str
    adjustments: list[AdjustmentWorking]
    columns: list[str]  # the months, where adjustments are so many that each gets one line; else empty


@dataclass(frozen=True)
class AverageWorking:
    pages: list[PageView]
    tables: list[Sequence[ListedMonth]]
    notes: list[Markup]
    methods: list[Method]


class Workings:
    def __init__(self, areas: Iterable[tuple[str, Sequence[ListedMonth]]]) -> None:
        uses = [
            Use(name, month.calculation.fuel.rule, month)
            for name, months in areas
            for month in months
            if month.calculation.fuel
        ]
        self._next, self._numbers = count(1), dict[Hashable, int]()
        self.averages = [self._average(group) for group in _grouped(uses, _average_key)]

    @property
    def count(self) -> int:
        return len(self._numbers)

    def number_of(self, month: ListedMonth) -> int | None:
        """The number that the list gives the month's adjustment, or None if no formula gives it."""
        return self._numbers.get(_adjustment_key(month))

    def _average(self, uses: list[Use]) -> AverageWorking:
        months = _each_month(uses)
        notes = notes_of(months, lambda page: (page.notes.shares, page.notes.run, page.notes.provisional))
        methods = [self._method(group) for group in _grouped(uses, _method_key)]
        return AverageWorking([month.page for month in months], side_by_side(months), notes, methods)

    def _method(self, uses: list[Use]) -> Method:
        rule, pages = uses[0].rule, [use.month.page for use in uses]
        groups, months = _grouped(uses, lambda use: _adjustment_key(use.month)), _each_month(uses)
        plain = not any(use.rule.dead_band or use.rule.rolling or use.rule.cost_plus for use in uses)
        in_lines = plain and len(groups) > _MOST_IN_FULL and len(months) <= _MOST_ON_A_LINE
        return Method(
            next((page for page in pages if page.adjustment), pages[0]),
            rounding_rule(rule.change_rounding, rule.currency, signed=not rule.cost_plus),
            rounding_rule(rule.adjustment_rounding, signed=not rule.cost_plus),
            [self._adjustment(group) for group in groups],
            [month.page.month for month in months] if in_lines else [],
        )

    def _adjustment(self, uses: list[Use]) -> AdjustmentWorking:
        place = self._numbers[_adjustment_key(uses[0].month)] = next(self._next)
        months = _each_month(uses)
        names = [_user(own, months) for own in _grouped(uses, lambda use: use.area)]
        more = len(names) - _MOST_NAMED
        return AdjustmentWorking(
            place,
            "、".join(names[:_MOST_NAMED]) + (f" ほか{more}件" if more > 0 else ""),
            number(uses[0].rule.cap) if uses[0].rule.cap else "",
            [month.page for month in months],
            notes_of(months, lambda page: (page.notes.cap_rule, page.notes.dead_band_rule)),
        )


def _grouped(uses: Iterable[Use], key: Callable[[Use], Hashable]) -> list[list[Use]]:
    groups: dict[Hashable, list[Use]] = {}
    for use in uses:
        groups.setdefault(key(use), []).append(use)
    return list(groups.values())


def _user(uses: list[Use], months: list[ListedMonth]) -> str:
    """An area's name, with its months unless it uses the adjustment in all of them."""
    own = _each_month(uses)
    when = "・".join(listed.page.month_of_year for listed in own)
    return uses[0].area if len(own) == len(months) else f"{uses[0].area}（{when}分）"


def _each_month(uses: Iterable[Use]) -> list[ListedMonth]:
    found = {use.month.calculation.month: use.month for use in uses}
    return [found[month] for month in sorted(found)]


def _average_key(use: Use) -> Hashable:
    return (
        use.rule.inputs,
        use.rule.average.tree,
        use.rule.average_rounding,
        use.rule.adjustment_months,
        use.rule.price_unit,
    )


def _method_key(use: Use) -> Hashable:
    rule, terms = use.rule, use.month.calculation.terms
    formula = rule.adjustment.tree, rule.coefficient, rule.change_rounding, rule.adjustment_rounding
    return formula, rule.cost_plus, rule.rolling, terms.prices_include_tax, use.month.page.adjustment_name


def _adjustment_key(month: ListedMonth) -> Hashable:
    """Equal for terms that have the same adjustment in every month."""
    terms = month.calculation.terms
    rule = terms.fuel
    since = terms.start if rule and rule.rolling else None
    return rule, since, terms.tax_rate, terms.prices_include_tax, month.page.adjustment_name
