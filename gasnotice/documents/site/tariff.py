"""A month's prices for the calculator in the browser. Figures go as exact fractions."""

from gasnotice.core.bills import discount
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.rounding import Rounding
from gasnotice.documents.views.tiers import tier_name, tier_range
from gasnotice.documents.wording.formats import rounding_words


def _exact(figure: Figure | None) -> str | None:
    return None if figure is None else f"{figure.value.numerator}/{figure.value.denominator}"


def _rounding(rounding: Rounding) -> dict[str, str | None]:
    """Bills are never negative, so `floor` goes as `down`."""
    step = rounding.step
    return {"mode": rounding.mode_for(step), "step": _exact(step), "words": rounding_words(rounding, step)}


def tariff(calculation: Calculation, label: str, *, current: bool) -> dict[str, object]:
    terms = calculation.terms
    return {
        "month": str(calculation.month),
        "label": label,
        "current": current,
        "sliding": terms.sliding,
        "tiers": [
            {
                "name": tier_name(calculation, price.tier.name),
                "range": tier_range(calculation, price),
                "upTo": _exact(price.tier.up_to),
                "basic": _exact(price.tier.basic_charge),
                "price": _exact(price.unit_price),
            }
            for price in calculation.prices
        ],
        "equipment": _exact(terms.equipment_charge),
        "subsidies": [
            {"name": scheme.name, "amount": _exact(discount(terms, scheme))}
            for scheme in calculation.contract_subsidies
        ],
        "billRounding": _rounding(terms.bill_rounding),
        "taxRate": None if terms.prices_include_tax else _exact(terms.tax_rate),
        "taxRounding": _rounding(terms.tax_rounding),
    }
