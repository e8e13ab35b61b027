"""A month at a glance, for the handout and the site. Prices here include tax."""

from collections.abc import Iterable
from dataclasses import dataclass

from gasnotice.core.bills import LineKind, bill, subsidy_share
from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.core.notices import Page
from gasnotice.documents.views.change import Move
from gasnotice.documents.views.households import BillRow, bill_row, usual_price, usual_usage
from gasnotice.documents.views.tiers import tier_name, tier_range
from gasnotice.documents.wording.formats import number, price
from gasnotice.documents.wording.rule_shapes import adjustment_name
from gasnotice.documents.wording.subsidy_changes import announced_subsidy


def headline_figure(calculation: Calculation, usage: Figure | None) -> Figure:
    """The unit price at this usage or, given none, the adjustment less any subsidy as it was announced."""
    if usage is None:
        return calculation.terms.with_tax(calculation.adjustment) - announced_subsidy(calculation)
    return usual_price(calculation, usage).unit_price_with_tax


def adjustment_label(page: Page) -> str:
    """The name of the figure that stands for a month with no tiers, and for the change in it."""
    subsidised = page.calculation.subsidy or (page.previous and page.previous.subsidy)
    return ("値引き後の" if subsidised else "") + adjustment_name(page.calculation.terms)


def unit_price_move(page: Page) -> Move | None:
    """How the headline price moved. Tiers may have been redrawn, so it is the price at the usual usage."""
    now, before = page.calculation, page.previous
    if not now.prices:
        if not (before and page.comparison) or page.comparison.revised:  # base unit prices are not known
            return None
        return Move.of(headline_figure(now, None) - headline_figure(before, None), 2)
    if not (before and before.prices):
        return None
    usage = usual_usage(now)
    return Move.of(headline_figure(now, usage) - headline_figure(before, usage), 2)


@dataclass(frozen=True)
class Summary:
    what: str
    tier: str
    figure: str
    move: Move | None
    than: str  # what the month before is called
    household: BillRow | None = None
    household_move: Move | None = None
    is_model: bool = False
    subsidy_share: str = ""
    after_flat_subsidy: bool = False  # a supplier's own copy of summary.html.j2 may read it
    year_move: Move | None = None  # of the bill, from the same month a year before
    late_total: str = ""
    discounted: tuple[tuple[str, str], ...] = ()  # each discount, and the bill with it alone


def summary(page: Page, history: Iterable[Calculation] = (), than: str = "前月") -> Summary:
    calculation, comparison = page.calculation, page.comparison
    if not calculation.prices:
        figure = price(headline_figure(calculation, None))
        return Summary(adjustment_label(page), "", figure, unit_price_move(page), than)
    usage = usual_usage(calculation)
    usual, made = usual_price(calculation, usage), bill(calculation, usage)
    tier = f"{tier_name(calculation, usual.tier.name)}（{tier_range(calculation, usual)}）"
    year_ago = next((earlier for earlier in history if earlier.month == calculation.month.shift(-12)), None)
    return Summary(
        what="ガスの単価",
        tier=tier if len(calculation.prices) > 1 else "",
        figure=price(usual.unit_price_with_tax),
        move=unit_price_move(page),
        than=than,
        household=bill_row(calculation, comparison, usage),
        household_move=Move.of(comparison.bill_change(usage)) if comparison else None,
        is_model=calculation.terms.model_usage is not None,
        subsidy_share=number(share) if (share := subsidy_share(calculation, usage)) else "",
        after_flat_subsidy=bool(made.sum(LineKind.SUBSIDY)),
        year_move=Move.of(Comparison(calculation, year_ago).bill_change(usage)) if year_ago else None,
        late_total=number(made.late_total) if made.late_total else "",
        discounted=tuple(
            (discount.name, number(bill(calculation, usage, [discount.name]).total))
            for discount in calculation.terms.discounts
        ),
    )
