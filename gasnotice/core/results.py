"""A calculation as plain data. These names are public: add to them, and never change one."""

from collections.abc import Collection, Mapping
from typing import Any

from gasnotice.core.bills import LineKind, bill, check_discounts
from gasnotice.core.calculation import Calculation
from gasnotice.core.causes import bill_change
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure


def result(
    area: str,
    calculation: Calculation,
    usage: Figure | None,
    *,
    previous: Calculation | None = None,
    discounts: Collection[str] = (),
    previous_usage: Figure | None = None,
    assumed: Mapping[str, Figure] | None = None,
) -> dict[str, Any]:
    """Raises DataError for a discount that the terms do not have."""
    check_discounts(calculation, discounts)
    fuel = calculation.fuel
    return {
        "area": area,
        "month": str(calculation.month),
        **({"assumed": {name: _text(figure) for name, figure in assumed.items()}} if assumed else {}),
        "inputs": fuel and {reading.input.name: _text(reading.value) for reading in fuel.readings},
        "base_price": fuel and _text(fuel.base_price),
        "average_price": fuel and _text(fuel.average.value),
        "price_change": fuel and _text(fuel.change.value),
        "adjustment_step": _text(calculation.adjustment_step),
        "adjustment": _text(calculation.adjustment),
        "subsidy": _text(calculation.subsidy),
        "net_adjustment": _text(calculation.net_adjustment),
        "prices_include_tax": calculation.terms.prices_include_tax,
        "tiers": [
            {
                "name": price.tier.name,
                "up_to": _text(price.tier.up_to),
                "basic_charge": _text(price.tier.basic_charge),
                "base_unit_price": _text(price.tier.base_unit_price),
                "unit_price": _text(price.unit_price),
                "unit_price_with_tax": _text(price.unit_price_with_tax),
            }
            for price in calculation.prices
        ]
        or None,
        "bill": None
        if usage is None or not calculation.prices
        else _bill(calculation, usage, discounts)
        | _change(calculation, previous, usage, discounts, previous_usage),
    }


def _bill(calculation: Calculation, usage: Figure, discounts: Collection[str]) -> dict[str, Any]:
    made = bill(calculation, usage, discounts)
    return {
        "usage": _text(made.usage),
        "tier": made.blocks[-1].price.tier.name,
        **{kind.value: _text(made.sum(kind)) for kind in LineKind},
        "tax": _text(made.tax),
        "total": _text(made.total),
        "contained_tax": _text(made.contained_tax),
        "late_total": _text(made.late_total),
    }


def _change(
    calculation: Calculation,
    previous: Calculation | None,
    usage: Figure,
    discounts: Collection[str],
    previous_usage: Figure | None,
) -> dict[str, Any]:
    if not previous or not previous.prices:
        return {"previous_total": None, "causes": None}
    change = bill_change(Comparison(calculation, previous), usage, discounts, previous_usage)
    return {
        "previous_total": _text(change.previous.total),
        "causes": {cause.kind.value: _text(cause.yen) for cause in change.causes},
    }


def _text(figure: Figure | None) -> str | None:
    return None if figure is None else str(figure)
