"""The tier table of a letter: old beside new, for each range of usage."""

from dataclasses import dataclass

from gasnotice.core.comparison import Comparison
from gasnotice.documents.views.taxed_prices import TaxedPrice, taxed_prices
from gasnotice.documents.views.terms_differences import band_names
from gasnotice.documents.views.tiers import usage_range
from gasnotice.documents.wording.rule_shapes import is_cost_plus


@dataclass(frozen=True)
class OldAndNew:
    before: TaxedPrice
    after: TaxedPrice


@dataclass(frozen=True)
class RevisedRow:
    name: str
    range: str
    basic_charge: OldAndNew
    base_unit_price: OldAndNew
    unit_price: OldAndNew  # at the stated price


@dataclass(frozen=True)
class RevisedTable:
    when: str
    rows: tuple[RevisedRow, ...]
    one_basic_charge: bool
    fixed: bool  # before and after, so the base unit price is the price
    has_base: bool
    has_trial: bool  # an adjustment stands between the base unit prices and the bills


def revised_table(trial: Comparison, when: str) -> RevisedTable | None:
    """The old tiers beside the new, or None if nothing in them differs."""
    old, new, bands = trial.previous.terms, trial.current.terms, trial.bands
    columns = [
        [OldAndNew(*cells) for cells in zip(taxed_prices(old, olds), taxed_prices(new, news), strict=True)]
        for olds, news in (
            ([band.old_basic for band in bands], [band.new_basic for band in bands]),
            (
                [band.old.tier.base_unit_price for band in bands],
                [band.new.tier.base_unit_price for band in bands],
            ),
            ([band.old for band in bands], [band.new for band in bands]),
        )
    ]
    same_tiers = all(
        (band.old.tier.name, band.old.tier.up_to) == (band.new.tier.name, band.new.tier.up_to)
        for band in bands
    )
    if same_tiers and all(cell.before == cell.after for column in columns for cell in column):
        return None
    rows = tuple(
        RevisedRow(band_names(trial, band), usage_range(new, band.over, band.up_to), *cells)
        for band, *cells in zip(bands, *columns, strict=True)
    )
    return RevisedTable(
        when,
        rows,
        one_basic_charge=old.sliding and new.sliding,
        fixed=old.fixed and new.fixed,
        has_base=not (is_cost_plus(old) and is_cost_plus(new)),
        has_trial=bool(trial.previous.adjustment or trial.current.adjustment),
    )
