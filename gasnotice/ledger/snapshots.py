"""A month's figures as a record holds them, and how two such sets differ."""

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ZERO, Figure, percent
from gasnotice.core.notices import Difference
from gasnotice.core.problems import Message, msg
from gasnotice.inputs.spellings.dates import parse_period

Item = tuple[str, ...]
Snapshot = dict[Item, str]

ABSENT = "-"

FIGURES = {
    "base_price": msg("base price"),
    "cap": msg("cap"),
    "average_price": msg("average price"),
    "price_change": msg("price change"),
    "coefficient": msg("coefficient"),
    "adjustment_step": msg("move of the adjustment"),
    "adjustment": msg("adjustment"),
    "subsidy": msg("subsidy"),
    "net_adjustment": msg("adjustment after the subsidy"),
    "equipment_charge": msg("equipment charge"),
    "contract_subsidy": msg("flat subsidy"),
    "carried_subsidy": msg("subsidy that carries over"),
}
WORDS = {
    "tax_rate": msg("tax rate"),
    "prices_include_tax": msg("prices include tax"),
    "pricing": msg("pricing"),
    "bill_rounding": msg("rounding of the bill"),
    "tax_rounding": msg("rounding of the tax"),
    "late_surcharge": msg("late surcharge"),
    "late_after_days": msg("days to pay in"),
}
TIER_FIGURES = {
    "up_to": msg("upper usage"),
    "basic_charge": msg("basic charge"),
    "base_unit_price": msg("base unit price"),
    "unit_price": msg("unit price"),
    "unit_price_with_tax": msg("unit price with tax"),
}
DISCOUNT_PARTS = {
    "rate": msg("rate"),
    "amount": msg("amount"),
    "max": msg("upper limit"),
    "rounding": msg("rounding"),
    "of": msg("basis"),
}
# Kept to show what moved. They matter only through the figures that they give.
_METHOD = ("average", "average_rounding", "change_rounding", "adjustment", "adjustment_rounding")
# How many keys lead to a value.
DEPTHS = {
    **dict.fromkeys(FIGURES | WORDS, 1),
    "inputs": 3,
    "tiers": 3,
    "discounts": 3,
    "bills": 2,
    "method": 2,
}
# Steps on the way to a price. Where there are no tiers, the adjustments are the price.
_WORKING = {
    *("inputs", "base_price", "cap", "average_price", "price_change"),
    *("coefficient", "adjustment_step", "method"),
}
_ADJUSTMENTS = {"adjustment", "subsidy", "net_adjustment"}
# A notice that said nothing of these stays true when they are written down later.
_EXTRAS = {"discounts", "late_surcharge", "late_after_days"}
_STATED = {*WORDS, "base_price", "cap", "coefficient", "equipment_charge", "discounts"}
_NOTICED_IF_ADDED = {"tiers", "inputs", "carried_subsidy", *_EXTRAS}


def snapshot(calculation: Calculation, usages: list[Figure] | None = None) -> Snapshot:
    """With a bill for each of `usages`, or else for the model household."""
    terms, fuel = calculation.terms, calculation.fuel
    items: dict[Item, object] = {
        ("inputs", reading.input.name, str(quote.period)): quote.figure
        for reading in calculation.readings
        for quote in reading.quotes
    }
    if fuel:
        items |= {
            ("base_price",): fuel.base_price,
            ("cap",): fuel.rule.cap,
            ("average_price",): fuel.average.value,
            ("price_change",): fuel.change.value,
            ("coefficient",): fuel.rule.coefficient,
            ("adjustment_step",): fuel.move if fuel.rule.rolling else None,
        }
    items |= {
        ("adjustment",): calculation.adjustment,
        ("subsidy",): calculation.subsidy or ZERO,
        ("net_adjustment",): calculation.net_adjustment,
        ("equipment_charge",): terms.equipment_charge or ZERO,
        ("contract_subsidy",): calculation.contract_subsidy,
        ("carried_subsidy",): calculation.carried_subsidy or None,
        ("tax_rate",): percent(terms.tax_rate),
        ("prices_include_tax",): str(terms.prices_include_tax).lower(),
    }
    if calculation.prices:
        items |= _of_bills(calculation)
        for usage in usages or filter(None, [terms.model_usage]):
            items["bills", str(usage)] = bill(calculation, usage).total
    if fuel:
        items |= {("method", key): getattr(fuel.rule, key) for key in _METHOD}
    items["method", "unit_price_rounding"] = terms.unit_price_rounding
    return {item: str(value) for item, value in items.items() if value is not None}


def _of_bills(calculation: Calculation) -> dict[Item, object]:
    terms = calculation.terms
    items: dict[Item, object] = {
        ("pricing",): "sliding" if terms.sliding else "whole",
        ("bill_rounding",): terms.bill_rounding,
        ("tax_rounding",): None if terms.prices_include_tax else terms.tax_rounding,
        ("late_surcharge",): terms.late_surcharge and percent(terms.late_surcharge),
        ("late_after_days",): terms.late_after_days,
    }
    for price in calculation.prices:
        tier = price.tier
        figures = (
            tier.up_to,
            tier.basic_charge,
            tier.base_unit_price,
            price.unit_price,
            price.unit_price_with_tax,
        )
        items |= {("tiers", tier.name, key): value for key, value in zip(TIER_FIGURES, figures, strict=True)}
    for discount in terms.discounts:
        parts = (
            discount.rate and percent(discount.rate),
            discount.amount,
            discount.most,
            discount.rounding,
            discount.of,
        )
        items |= {
            ("discounts", discount.name, key): value for key, value in zip(DISCOUNT_PARTS, parts, strict=True)
        }
    return items


def retake(old: Snapshot, calculation: Calculation) -> Snapshot:
    """Today's figures, with bills for the usages that `old` has."""
    return snapshot(calculation, [Figure.of(item[1]) for item in old if item[0] == "bills"])


def is_figure_item(item: Item) -> bool:
    if item[0] == "discounts":
        return item[2] in ("amount", "max")
    return item[0] in FIGURES or item[0] in ("inputs", "tiers", "bills")


def differences(old: Snapshot, new: Snapshot, *, whole: bool = True) -> list[Difference]:
    """What `old` holds that `new` does not match and, if `old` is whole, what it lacks."""
    added = [item for item in new if item not in old and item[0] in _NOTICED_IF_ADDED] if whole else []
    found = []
    for item in (*old, *added):
        before, after = old.get(item, ABSENT), new.get(item, ABSENT)
        comparable = is_figure_item(item) and ABSENT not in (before, after)
        if before != after and not (comparable and Figure.of(before) == Figure.of(after)):
            found.append(Difference(item, before, after))
    return found


def changes_a_figure(difference: Difference) -> bool:
    """False for a reworded formula or a renamed input, which alone change no figure."""
    kind = difference.item[0]
    return kind != "method" and not (kind == "inputs" and ABSENT in (difference.old, difference.new))


def is_of_the_tariff(difference: Difference) -> bool:
    """Whether it is a figure that the terms state, and that a revision's letter would announce."""
    item = difference.item
    return item[0] in _STATED or (item[0] == "tiers" and not item[2].startswith("unit_price"))


def tier_names(figures: Snapshot) -> list[str]:
    return list(dict.fromkeys(item[1] for item in figures if item[0] == "tiers"))


def moves_a_price(old: Snapshot, new: Snapshot) -> bool:
    """Whether anyone would pay something else."""
    known = {item[:2] for item in old}
    found = differences(_prices(old), _prices(new))
    return any(difference.item[0] not in _EXTRAS or difference.item[:2] in known for difference in found)


def _prices(figures: Snapshot) -> Snapshot:
    """Tiers go by their place, since a name is no price."""
    places = {name: str(place) for place, name in enumerate(tier_names(figures))}
    passed_over = _WORKING | _ADJUSTMENTS if places else _WORKING
    return {
        ("tiers", places[item[1]], item[2]) if item[0] == "tiers" else item: value
        for item, value in figures.items()
        if item[0] not in passed_over and item[2:] != ("base_unit_price",)
    }


def label(item: Item) -> Message:
    match item:
        case ("inputs", name, period):
            return msg("{name} ({period})", name=name, period=parse_period(period))
        case ("tiers", name, key):
            return msg("{name}, {figure}", name=name, figure=TIER_FIGURES[key])
        case ("discounts", name, key):
            return msg("{name}, {figure}", name=name, figure=DISCOUNT_PARTS[key])
        case ("bills", usage):
            return msg("bill for {usage} m3", usage=usage)
        case ("method", key):
            return msg("the terms' {key}", key=key)
    return (FIGURES | WORDS)[item[0]]
