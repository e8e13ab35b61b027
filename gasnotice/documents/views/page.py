"""One month as a template sees it: text that is ready to print. docs/templates.md lists the names."""

from datetime import date
from functools import cached_property

from markupsafe import Markup

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ZERO, Figure, percent
from gasnotice.core.formulas import Name
from gasnotice.core.fuel import FuelWorking
from gasnotice.core.notices import Notice, Page
from gasnotice.documents.views.answer import Answer, month_answer
from gasnotice.documents.views.change import ChangeView
from gasnotice.documents.views.correction import correction_views
from gasnotice.documents.views.fuel_steps import adjustment_step, average_step, change_step
from gasnotice.documents.views.households import BillRow, bill_row, example_usages
from gasnotice.documents.views.inputs import InputRow, input_lines, input_view
from gasnotice.documents.views.tiers import tier_rows
from gasnotice.documents.wording.formats import PRICE_PLACES, is_cut, number, price
from gasnotice.documents.wording.rule_shapes import (
    ScheduleRule,
    adjustment_name,
    per_hundred,
    schedule,
)
from gasnotice.documents.wording.sentences import Sentences
from gasnotice.documents.wording.steps import StepView
from gasnotice.documents.wording.voice import NOTHING, Voice

_POSITIONS = {-2: "前々月分", -1: "前月分", 0: "今月分", 1: "来月分", 2: "再来月分"}


def _subsidy(amount: Figure) -> str:
    """A subsidy with the decimals that it was announced with (14.0), or written as a price if it has none."""
    return number(-amount, amount.places or PRICE_PLACES)


def default_date(calculation: Calculation) -> date:
    """The first day of the month before the reading, or of the latest month among the inputs."""
    months = (reading.period.last for reading in (calculation.fuel.readings if calculation.fuel else ()))
    return max((calculation.month.shift(-1), *months)).first_day


class PageView:
    def __init__(self, notice: Notice, page: Page, *, opens: bool = False) -> None:
        """The page that `opens` a document explains all of its corrections."""
        self._notice, self._page = notice, page
        self._calculation = calculation = page.calculation
        self._voice = voice = Voice(notice.area, notice.layout, calculation.month)
        terms, calendar = calculation.terms, voice.calendar
        self.say = voice.say
        self.notes = Sentences(calculation, voice)

        offset = calculation.month.since(notice.month)
        self.position = _POSITIONS.get(offset) or f"{abs(offset)}か月{'前' if offset < 0 else '後'}の分"
        self.month = calendar.month(calculation.month)
        self.month_of_year = f"{calculation.month.number}月"
        self.issue_date = calendar.day(page.issue_date or default_date(calculation))
        self.dated = page.issue_date is not None and not notice.corrections  # it goes out on that day
        self.revised = calendar.month(terms.revised) if terms.revised else ""

        self.tax_rate = percent(terms.tax_rate)
        self.tax_included = terms.prices_include_tax
        self.tax = "税込" if terms.prices_include_tax else "税抜"
        self._describe(calculation.fuel)
        self.fixed = terms.fixed
        self.adjusts = terms.run(calculation.month).first == calculation.month
        self.adjustment_name = adjustment_name(terms)
        self.adjusted = not (self.fixed or self.cost_plus)
        self.has_base_prices = not self.cost_plus and (not self.fixed or bool(calculation.subsidy))
        self.adjustment_amount = price(calculation.adjustment)
        self.subsidy = _subsidy(calculation.subsidy) if calculation.subsidy else ""
        self.subsidy_name = voice.name("subsidy_name")
        self.price_name = voice.name("price_name")
        self.model_name = voice.name("model_name")
        self.net_adjustment = price(calculation.net_adjustment)
        self.sliding = terms.sliding
        self.has_shares = any(
            tier_price.tier.adjustment_share is not None for tier_price in calculation.prices
        )

        # A layout that does not compare sees last month only in the account.
        self._compared = page.comparison if notice.layout.compares else None
        self.tiers = tier_rows(calculation, self._compared)
        self.account = ChangeView(page.comparison, voice) if page.comparison else None
        self.comparison = self.account if self._compared else None
        self.corrections = correction_views(notice, page, voice, opens=opens)

    def _describe(self, fuel: FuelWorking | None) -> None:
        """The names of the working. With no formula, all are empty."""
        calendar, rule = self._voice.calendar, fuel.rule if fuel else None
        self.worked = fuel is not None
        self.cost_plus = bool(rule and rule.cost_plus)
        self.rolling = bool(rule and rule.rolling)
        self.capped = bool(fuel and fuel.capped)
        self.per_hundred = bool(rule and per_hundred(rule))
        self.price_unit = rule.price_unit if rule else ""
        self.base_price = number(fuel.base_price) if fuel else ""
        self.base_moved = bool(fuel and fuel.base_price != fuel.rule.base_price)
        base_period = rule.base_period if rule and not self.base_moved else None
        self.base_period = calendar.period(base_period) if base_period else ""
        self.period = calendar.period(fuel.period) if fuel and fuel.period else ""
        adjustment, step = self._calculation.adjustment, self._calculation.adjustment_step
        self.adds_up = step is not None
        self.carried = price(ZERO if step is None else adjustment - step)
        self.move = price(adjustment if step is None else step)
        self.inputs = [input_view(reading, calendar) for reading in (fuel.readings if fuel else ())]
        self.published_averages = bool(self.period) and all(len(shown.rows) == 1 for shown in self.inputs)
        self.has_formula = fuel is not None and (
            not isinstance(fuel.rule.average.tree, Name) or fuel.average.exact != fuel.average.value
        )

    @cached_property
    def answer(self) -> Answer:
        return month_answer(self._page, self.account, self._voice, self.ending)

    @property
    def ending(self) -> Markup:
        """The sentence that the area's prices end, for every page of its last notice."""
        notice, last = self._notice, self._notice.ends
        if last is None or last > max(notice.month, notice.pages[0].calculation.month):
            return NOTHING
        return self.say("prices_end", last=self._voice.calendar.month(last))

    def input_lines(self, halves: bool = True) -> list[list[InputRow]]:
        return input_lines(self.inputs, halves=halves)

    @cached_property
    def average(self) -> StepView | None:
        return average_step(self._calculation.fuel, self.inputs) if self._calculation.fuel else None

    @cached_property
    def change(self) -> StepView | None:
        return change_step(self._calculation.fuel) if self._calculation.fuel else None

    @cached_property
    def adjustment(self) -> StepView | None:
        return adjustment_step(self._calculation.fuel) if self._calculation.fuel else None

    @cached_property
    def previous(self) -> "PageView | None":
        return PageView(self._notice, Page(self._compared.previous)) if self._compared else None

    @property
    def keeps_basic_charges(self) -> bool:
        """Whether the basic charges are sure to be last month's."""
        if self.account and self.account.tiers:
            return not self.account.basic_changed
        terms, last = self._calculation.terms, self._calculation.month.shift(-1)
        before = self._notice.area.terms_for(last) or terms
        return before.start == terms.start and terms.season(last) == self._calculation.season

    @property
    def schedule(self) -> list[ScheduleRule]:
        return schedule(self._calculation.terms)

    @property
    def household(self) -> BillRow | None:
        usage = self._calculation.terms.model_usage
        return bill_row(self._calculation, self._compared, usage) if usage and self.tiers else None

    @cached_property
    def example_bills(self) -> list[BillRow]:
        usages = example_usages(self._calculation) if self.tiers else []
        return [bill_row(self._calculation, self._compared, usage) for usage in usages]

    @property
    def cut_short(self) -> bool:
        steps = (self.average, self.change, self.adjustment)
        prices = (tier_price.unit_price for tier_price in self._calculation.prices)
        return any(step and step.cut_short for step in steps) or any(map(is_cut, prices))

    @cached_property
    def size(self) -> int:
        """Roughly how many lines vary with the rule, so that a layout can choose its type size."""
        notes = self.notes
        parts = sum(len(step.parts) for step in (self.average, self.adjustment) if step)
        derived = self.worked and (self.has_formula or not self.published_averages)
        optional = [notes.cap, notes.dead_band, notes.run, *notes.unit_price, *notes.charges, self.cut_short]
        return (
            len(self.tiers)
            + 3 * bool(self.tiers)
            + (len(self.input_lines()) + 4 + 3 * parts if derived else 0)
            + sum(map(bool, optional))
            + 3 * bool(self.subsidy)
            + (2 + 2 * len(self.account.causes) if self.account and self.account.beyond_fuel else 0)
            - 6 * self.cost_plus
            + 4 * len(self.corrections)
            + 2 * bool(self._notice.area.supplier.contact)
        )
