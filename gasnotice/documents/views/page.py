"""One month as a template sees it: text that is ready to print. docs/templates.md lists the names."""

from datetime import date
from functools import cached_property

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure, percent
from gasnotice.core.formulas import Name
from gasnotice.core.notices import Notice, Page
from gasnotice.documents.views.change import ChangeView
from gasnotice.documents.views.correction import correction_views
from gasnotice.documents.views.inputs import InputRow, input_lines, input_view
from gasnotice.documents.views.tiers import BillRow, bill_row, example_usages, tier_rows
from gasnotice.documents.wording.formats import PRICE_PLACES, is_cut, number, price
from gasnotice.documents.wording.rule_shapes import ScheduleRule, per_hundred, schedule
from gasnotice.documents.wording.sentences import Sentences
from gasnotice.documents.wording.steps import StepView, Term
from gasnotice.documents.wording.voice import Voice

_POSITIONS = {-2: "前々月分", -1: "前月分", 0: "今月分", 1: "来月分", 2: "再来月分"}


def _subsidy(amount: Figure) -> str:
    """With the decimals that it was announced with (14.0), or as a price if it has none."""
    return number(-amount, amount.places or PRICE_PLACES)


def _default_date(calculation: Calculation) -> date:
    """The first day of the month before the reading, or of the latest month among the inputs."""
    months = (reading.period.last for reading in calculation.readings)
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
        self.issue_date = calendar.day(page.issue_date or _default_date(calculation))
        self.dated = page.issue_date is not None
        self.revised = calendar.month(terms.revised) if terms.revised else ""

        self.tax_rate = percent(terms.tax_rate)
        self.tax_included = terms.prices_include_tax
        self.tax = "税込" if terms.prices_include_tax else "税抜"
        self.price_unit = terms.price_unit
        self.base_price = number(terms.base_price)
        self.base_period = calendar.period(terms.base_period) if terms.base_period else ""
        self.period = calendar.period(calculation.period) if calculation.period else ""
        self.capped = calculation.capped
        self.adjusts = terms.run(calculation.month).first == calculation.month
        self.per_hundred = per_hundred(terms) is not None

        self.inputs = [input_view(reading, calendar) for reading in calculation.readings]
        self.published_averages = bool(self.period) and all(len(one.rows) == 1 for one in self.inputs)
        self.has_formula = (
            not isinstance(terms.average.tree, Name) or calculation.average.exact != calculation.average.value
        )
        self.adjustment_amount = price(calculation.adjustment)
        self.subsidy = _subsidy(calculation.subsidy) if calculation.subsidy else ""
        self.subsidy_name = voice.plain("subsidy_name")
        self.net_adjustment = price(calculation.net_adjustment)
        self.sliding = terms.sliding
        self.has_shares = any(one.tier.adjustment_share is not None for one in calculation.prices)
        self.tiers = tier_rows(calculation, page.comparison)
        self.comparison = ChangeView(page.comparison, voice) if page.comparison else None
        self.corrections = correction_views(notice, page, voice, opens=opens)

    def input_lines(self, halves: bool = True) -> list[list[InputRow]]:
        return input_lines(self.inputs, halves=halves)

    @cached_property
    def average(self) -> StepView:
        terms = {one.name: Term(one.name, one.label, one.unit) for one in self.inputs}
        return StepView(self._calculation.average, terms, self.price_unit)

    @cached_property
    def change(self) -> StepView:
        counted = "上限価格" if self.capped else "平均原料価格"
        terms = {
            "average": Term(counted, counted, self.price_unit),
            "base": Term("基準平均原料価格", "基準平均原料価格", self.price_unit),
        }
        return StepView(self._calculation.change, terms, self.price_unit)

    @cached_property
    def adjustment(self) -> StepView | None:
        step, coefficient = self._calculation.adjustment_step, self._calculation.terms.coefficient
        terms = {
            "change": Term("原料価格変動額", "原料価格変動額", self.price_unit),
            "coefficient": Term(number(coefficient) if coefficient else "", "調整係数", "円/㎥"),
            "tax": Term("消費税率", "消費税率"),
        }
        return StepView(step, terms, "円/㎥", PRICE_PLACES) if step else None

    @cached_property
    def previous(self) -> "PageView | None":
        return PageView(self._notice, Page(self._page.previous)) if self._page.previous else None

    @property
    def schedule(self) -> list[ScheduleRule]:
        return schedule(self._calculation.terms)

    @property
    def household(self) -> BillRow | None:
        usage = self._calculation.terms.model_usage
        return bill_row(self._calculation, self._page.comparison, usage) if usage and self.tiers else None

    @property
    def example_bills(self) -> list[BillRow]:
        usages = example_usages(self._calculation) if self.tiers else []
        return [bill_row(self._calculation, self._page.comparison, usage) for usage in usages]

    @property
    def cut_short(self) -> bool:
        steps = (self.average, self.change, self.adjustment)
        prices = (one.unit_price for one in self._calculation.prices)
        return any(step and step.cut_short for step in steps) or any(map(is_cut, prices))

    @cached_property
    def size(self) -> int:
        """Roughly how many lines vary with the rule, so that a layout can choose its type size."""
        notes = self.notes
        inputs = len(self.input_lines())
        parts = len(self.average.parts) + (len(self.adjustment.parts) if self.adjustment else 0)
        optional = [notes.cap, notes.dead_band, notes.run, *notes.unit_price, *notes.charges, self.cut_short]
        return (
            len(self.tiers)
            + 3 * bool(self.tiers)
            + (inputs + 4 + 3 * parts if self.has_formula or not self.published_averages else 0)
            + sum(map(bool, optional))
            + 3 * bool(self.subsidy)
            + 4 * len(self.corrections)
            + 2 * bool(self._notice.area.supplier.contact)
        )
