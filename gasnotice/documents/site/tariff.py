"""A month's prices for the calculator in the browser. Figures go as exact fractions."""

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ONE, Figure, percent
from gasnotice.core.rounding import Rounding
from gasnotice.core.terms import ContractSubsidy, Terms
from gasnotice.documents.views.tiers import tier_name, tier_range
from gasnotice.documents.wording.discounts import discount_words
from gasnotice.documents.wording.formats import rounding_words


def _exact(figure: Figure | None) -> str | None:
    return None if figure is None else f"{figure.value.numerator}/{figure.value.denominator}"


def _rounding(rounding: Rounding) -> dict[str, str | None]:
    """Bills are never negative, so `floor` goes as `down`."""
    step = rounding.step
    return {"mode": rounding.mode_for(step), "step": _exact(step), "words": rounding_words(rounding, step)}


def tariff(calculation: Calculation, label: str, *, current: bool = False) -> dict[str, object]:
    return {"month": str(calculation.month), "label": label, "current": current, **_prices(calculation)}


def _prices(calculation: Calculation) -> dict[str, object]:
    terms, before = calculation.terms, calculation.carried_from
    return {
        "sliding": terms.sliding,
        "tiers": [
            {
                "name": tier_name(calculation, price.tier.name),
                "range": tier_range(calculation, price),
                "upTo": _exact(price.tier.up_to),
                "basic": _exact(price.tier.basic_charge),
                "basePrice": _exact(price.tier.base_unit_price),
                "price": _exact(price.unit_price),
            }
            for price in calculation.prices
        ],
        "equipment": _exact(terms.equipment_charge),
        "discounts": [
            {
                "name": discount.name,
                "words": discount_words(terms, discount),
                "rates": [_exact(discount.rate_in(price.tier)) for price in calculation.prices],
                "amount": _exact(discount.amount),
                "most": _exact(discount.most),
                "rounding": _rounding(discount.rounding),
                "of": discount.of,
                "onlyIfUsed": discount.only_if_used,
            }
            for discount in terms.discounts
        ],
        "subsidies": [_subsidy(calculation, scheme) for scheme in calculation.contract_subsidies],
        "carriedFrom": before and _prices(before),
        "carriedRate": before and _exact(terms.in_prices(ONE) / before.terms.in_prices(ONE)),
        "lineRounding": _rounding(terms.line_rounding),
        "billRounding": _rounding(terms.bill_rounding),
        "taxRate": None if terms.prices_include_tax else _exact(terms.tax_rate),
        "taxRounding": _rounding(terms.tax_rounding),
        "late": _late(terms),
    }


def _subsidy(calculation: Calculation, scheme: ContractSubsidy) -> dict[str, object]:
    goes_on = scheme.goes_on(calculation.month)
    return {
        "name": scheme.name,
        "words": scheme.name + ("（前月までも同じご使用量だった場合の繰越分）" if goes_on else ""),
        "amount": _exact(calculation.terms.flat_subsidy(scheme)),
        "goesOn": goes_on,
    }


def _late(terms: Terms) -> dict[str, object] | None:
    if not terms.late_surcharge:
        return None
    period = f"早収期間（{terms.late_after_days}日）" if terms.late_after_days else "早収期間"
    words = f"{period}を過ぎてお支払いの場合（{percent(terms.late_surcharge)}増し）"
    return {"rate": _exact(terms.late_surcharge), "words": words}
