"""A month's figures as a record holds them, and how two such sets differ."""

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ZERO, Figure, percent
from gasnotice.core.notices import Difference
from gasnotice.core.problems import Message, msg
from gasnotice.inputs.spellings.months import parse_period

Item = tuple[str, ...]
Snapshot = dict[Item, str]

ABSENT = "-"

FIGURES = {
    "base_price": msg("base price"),
    "cap": msg("cap"),
    "average_price": msg("average price"),
    "price_change": msg("price change"),
    "coefficient": msg("coefficient"),
    "adjustment": msg("adjustment"),
    "subsidy": msg("subsidy"),
    "net_adjustment": msg("adjustment after the subsidy"),
    "equipment_charge": msg("equipment charge"),
    "contract_subsidy": msg("flat subsidy"),
}
WORDS = {
    "tax_rate": msg("tax rate"),
    "prices_include_tax": msg("prices include tax"),
    "pricing": msg("pricing"),
    "bill_rounding": msg("rounding of the bill"),
    "tax_rounding": msg("rounding of the tax"),
}
TIER_FIGURES = {
    "up_to": msg("upper usage"),
    "basic_charge": msg("basic charge"),
    "base_unit_price": msg("base unit price"),
    "unit_price": msg("unit price"),
    "unit_price_with_tax": msg("unit price with tax"),
}
# Kept to show what moved. They matter only through the figures that they give.
_METHOD = (
    "average",
    "average_rounding",
    "change_rounding",
    "adjustment",
    "adjustment_rounding",
    "unit_price_rounding",
)


def snapshot(calculation: Calculation, usages: list[Figure] | None = None) -> Snapshot:
    """With a bill for each of `usages`, or else for the model household."""
    terms = calculation.terms
    items: dict[Item, object] = {
        ("inputs", reading.input.name, str(quote.period)): quote.figure
        for reading in calculation.readings
        for quote in reading.quotes
    }
    items |= {
        ("base_price",): terms.base_price,
        ("cap",): terms.cap,
        ("average_price",): calculation.average.value,
        ("price_change",): calculation.change.value,
        ("coefficient",): terms.coefficient,
        ("adjustment",): calculation.adjustment,
        ("subsidy",): calculation.subsidy or ZERO,
        ("net_adjustment",): calculation.net_adjustment,
        ("equipment_charge",): terms.equipment_charge or ZERO,
        ("contract_subsidy",): calculation.contract_subsidy,
        ("tax_rate",): percent(terms.tax_rate),
        ("prices_include_tax",): str(terms.prices_include_tax).lower(),
    }
    if calculation.prices:
        items["pricing",] = "sliding" if terms.sliding else "whole"
        items["bill_rounding",] = terms.bill_rounding
        items["tax_rounding",] = None if terms.prices_include_tax else terms.tax_rounding
        for price in calculation.prices:
            tier = price.tier
            figures = (
                tier.up_to,
                tier.basic_charge,
                tier.base_unit_price,
                price.unit_price,
                price.unit_price_with_tax,
            )
            items |= {
                ("tiers", tier.name, key): value for key, value in zip(TIER_FIGURES, figures, strict=True)
            }
        for usage in usages or filter(None, [terms.model_usage]):
            items["bills", str(usage)] = bill(calculation, usage).total
    items |= {("method", key): getattr(terms, key) for key in _METHOD}
    return {item: str(value) for item, value in items.items() if value is not None}


def is_figure_item(item: Item) -> bool:
    return item[0] in FIGURES or item[0] in ("inputs", "tiers", "bills")


def differences(old: Snapshot, new: Snapshot, *, whole: bool = True) -> list[Difference]:
    """What `old` holds that `new` does not match and, if `old` is whole, the tiers and inputs it lacks."""
    added = [item for item in new if item not in old and item[0] in ("tiers", "inputs")] if whole else []
    found = []
    for item in (*old, *added):
        before, after = old.get(item, ABSENT), new.get(item, ABSENT)
        comparable = is_figure_item(item) and ABSENT not in (before, after)
        if before != after and not (comparable and Figure.of(before) == Figure.of(after)):
            found.append(Difference(item, before, after))
    return found


def binds(difference: Difference) -> bool:
    """False for a reworded formula or a renamed input, which alone change no figure."""
    kind = difference.item[0]
    return kind != "method" and not (kind == "inputs" and ABSENT in (difference.old, difference.new))


def label(item: Item) -> Message:
    match item:
        case ("inputs", name, period):
            return msg("{name} ({period})", name=name, period=parse_period(period))
        case ("tiers", name, key):
            return msg("{name}, {figure}", name=name, figure=TIER_FIGURES[key])
        case ("bills", usage):
            return msg("bill for {usage} m3", usage=usage)
        case ("method", key):
            return msg("the terms' {key}", key=key)
    return (FIGURES | WORDS)[item[0]]
