"""A column of prices as households must see them: with tax, and also without if the terms are."""

from collections.abc import Sequence
from dataclasses import dataclass

from gasnotice.core.calculation import TierPrice
from gasnotice.core.figures import Figure
from gasnotice.core.terms import Terms
from gasnotice.documents.wording.formats import common_places, number


@dataclass(frozen=True)
class TaxedPrice:
    with_tax: str
    before_tax: str  # empty if the terms' prices include tax


def taxed_prices(terms: Terms, amounts: Sequence[Figure | TierPrice]) -> list[TaxedPrice]:
    """A TierPrice stands for its unit price."""
    own = [amount.unit_price if isinstance(amount, TierPrice) else amount for amount in amounts]
    taxed = [
        amount.unit_price_with_tax if isinstance(amount, TierPrice) else terms.with_tax(amount)
        for amount in amounts
    ]
    return [
        TaxedPrice(with_tax, "" if terms.prices_include_tax else before_tax)
        for with_tax, before_tax in zip(_aligned(taxed), _aligned(own), strict=True)
    ]


def _aligned(figures: list[Figure]) -> list[str]:
    plain = [Figure(figure.value) for figure in figures]
    places = common_places(plain)
    return [number(figure, places) for figure in plain]
