"""A month as it went out, after an edit that moved its working but no price."""

from contextlib import suppress
from dataclasses import replace

from gasnotice.core.calculation import Calculation, Calculator
from gasnotice.core.figures import Figure
from gasnotice.core.market import Market
from gasnotice.core.problems import DataError
from gasnotice.core.terms import Terms, Tier
from gasnotice.inputs.overlaid_market import OverlaidMarket
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.ledger.snapshots import Snapshot, changes_a_figure, differences, retake, tier_names


def as_published(today: Calculation, recorded: Snapshot, market: Market) -> Calculation:
    """Calculated again from the recorded inputs and constants; `today` if they do not give the record."""
    series = {reading.input.name: reading.input.series for reading in today.readings}
    figures = {
        (series[item[1]], parse_period(item[2])): Figure.of(text)
        for item, text in recorded.items()
        if item[0] == "inputs" and item[1] in series
    }
    with suppress(DataError):
        then = Calculator(OverlaidMarket(market, figures)).calculate(_terms(today, recorded), today.month)
        if not any(map(changes_a_figure, differences(recorded, retake(recorded, then)))):
            return then
    return today


def _terms(today: Calculation, recorded: Snapshot) -> Terms:
    def figure(*item: str) -> Figure | None:
        return Figure.of(recorded[item]) if item in recorded else None

    def tiers(now: tuple[Tier, ...]) -> tuple[Tier, ...]:
        return tuple(
            replace(tier, name=name, base_unit_price=Figure.of(recorded["tiers", name, "base_unit_price"]))
            for tier, name in zip(now, tier_names(recorded), strict=True)
        )

    terms = today.terms
    if rule := terms.fuel:
        base = None if rule.rolling else figure("base_price")  # a rolling base's is a result
        coefficient = figure("coefficient") or rule.coefficient
        rule = replace(rule, base_price=base or rule.base_price, cap=figure("cap"), coefficient=coefficient)
    discounts = tuple(
        discount for discount in terms.discounts if ("discounts", discount.name, "of") in recorded
    )
    terms = replace(terms, fuel=rule, discounts=discounts)
    if ("late_surcharge",) not in recorded:
        terms = replace(terms, late_surcharge=None, late_after_days=None)
    if season := today.season:
        return replace(terms, seasons=(replace(season, tiers=tiers(season.tiers)),))
    return replace(terms, tiers=tiers(terms.tiers))
