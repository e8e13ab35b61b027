"""A calculation as plain data. These names are public: add to them, and never change one."""

from typing import Any

from gasnotice.core.bills import Bill, bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure


def result(area: str, calculation: Calculation, usage: Figure | None) -> dict[str, Any]:
    return {
        "area": area,
        "month": str(calculation.month),
        "inputs": {reading.input.name: _text(reading.value) for reading in calculation.readings},
        "base_price": _text(calculation.terms.base_price),
        "average_price": _text(calculation.average.value),
        "price_change": _text(calculation.change.value),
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
        "bill": _bill(bill(calculation, usage)) if usage is not None and calculation.prices else None,
    }


def _bill(made: Bill) -> dict[str, Any]:
    return {
        "usage": _text(made.usage),
        "tier": made.blocks[-1].price.tier.name,
        "basic_charge": _text(made.basic_charge),
        "usage_charge": _text(made.usage_charge),
        "equipment_charge": _text(made.equipment_charge),
        "contract_subsidy": _text(made.contract_subsidy),
        "tax": _text(made.tax),
        "total": _text(made.total),
    }


def _text(figure: Figure | None) -> str | None:
    return None if figure is None else str(figure)
