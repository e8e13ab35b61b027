"""A month at a glance, for the handout and the site. Prices here include tax."""

from dataclasses import dataclass

from gasnotice.core.bills import subsidy_share
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.notices import Page
from gasnotice.documents.views.change import Move
from gasnotice.documents.views.tiers import BillRow, bill_row, tier_name, tier_range, usual_price, usual_usage
from gasnotice.documents.wording.formats import number, price


def headline_figure(calculation: Calculation, usage: Figure | None) -> Figure:
    """The unit price at this usage or, given none, the adjustment after any subsidy."""
    if usage is None:
        return calculation.terms.with_tax(calculation.net_adjustment)
    return usual_price(calculation, usage).unit_price_with_tax


@dataclass(frozen=True)
class Summary:
    what: str
    tier: str
    figure: str
    move: Move | None
    household: BillRow | None = None
    household_move: Move | None = None
    is_model: bool = False
    subsidy_share: str = ""
    after_flat_subsidy: bool = False  # so the bill may move against the unit price


def summary(page: Page) -> Summary:
    calculation, comparison = page.calculation, page.comparison
    if not calculation.prices:
        common = comparison.common_change(with_tax=True) if comparison else None
        what = "値引き後の調整額" if calculation.subsidy else "調整額"
        return Summary(what, "", price(headline_figure(calculation, None)), Move.of(common, 2))
    usage = usual_usage(calculation)
    usual = usual_price(calculation, usage)
    several = len(calculation.prices) > 1
    # Tiers may have been renamed or redrawn, so the move is that of this usage's price.
    before = headline_figure(page.previous, usage) if page.previous and page.previous.prices else None
    change = None if before is None else usual.unit_price_with_tax - before
    return Summary(
        "ガスの単価",
        f"{tier_name(calculation, usual.tier.name)}（{tier_range(calculation, usual)}）" if several else "",
        number(usual.unit_price_with_tax, 2),
        Move.of(change, 2),
        bill_row(calculation, comparison, usage),
        Move.of(comparison.bill_change(usage)) if comparison else None,
        calculation.terms.model_usage is not None,
        number(share) if (share := subsidy_share(calculation, usage)) else "",
        bool(calculation.contract_subsidies),
    )
