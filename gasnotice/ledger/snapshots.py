"""A month's figures as a record holds them, and how two such sets differ."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, Generic, TypeVar

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.notices import Difference
from gasnotice.core.problems import Message, msg
from gasnotice.core.terms import Terms, Tier
from gasnotice.inputs.keys.declaring import Key, Role
from gasnotice.inputs.keys.fields import Control
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.inputs.suppliers.schema import DISCOUNT_KEYS, TERMS_KEYS, TIER_KEYS, value_in_force

T = TypeVar("T")

Item = tuple[str, ...]
Snapshot = dict[Item, str]

ABSENT = "-"


def _stated(keys: Iterable[Key], *roles: Role) -> dict[str, Key]:
    return {key.id: key for key in keys if key.scalar and key.role in roles}


# The keys of the terms that a record holds.
_TERMS = _stated(TERMS_KEYS.values(), Role.PRICE, Role.WORKING)
_METHOD = _stated(TERMS_KEYS.values(), Role.METHOD)
_TIER = _stated(TIER_KEYS.values(), Role.PRICE, Role.WORKING)
_DISCOUNT = _stated(DISCOUNT_KEYS.values(), Role.PRICE)

# Records have always had these lines, in this order. Any other key follows them, and is written only where
# it is not its default. So a month that an earlier release recorded is still written the same.
_FIRST_LINES = (
    *("base_price", "cap", "average_price", "price_change", "coefficient", "adjustment_step", "adjustment"),
    *("subsidy", "net_adjustment", "equipment_charge", "contract_subsidy", "carried_subsidy", "tax_rate"),
    *("prices_include_tax", "pricing", "bill_rounding", "tax_rounding", "late_surcharge", "late_after_days"),
)
_EVEN_IF_DEFAULT = {*_FIRST_LINES, "unit_price_rounding", "rounding", "of"}
_LINES = list(dict.fromkeys((*_FIRST_LINES, *_TERMS)))
# With no tiers there is no bill, and these are all that is stated.
_WITHOUT_TIERS = [_TERMS[key] for key in ("tax_rate", "prices_include_tax")]
_WITHOUT_TIERS += [key for key in _TERMS.values() if key.role is Role.WORKING]

_RESULTS = {
    "average_price": msg("average price"),
    "price_change": msg("price change"),
    "adjustment_step": msg("move of the adjustment"),
    "adjustment": msg("adjustment"),
    "subsidy": msg("subsidy"),
    "net_adjustment": msg("adjustment after the subsidy"),
    "contract_subsidy": msg("flat subsidy"),
    "carried_subsidy": msg("subsidy that carries over"),
}
FIGURES = _RESULTS | {key.id: key.label for key in _TERMS.values()}
TIER_FIGURES = {key.id: key.label for key in _TIER.values()} | {
    "unit_price": msg("unit price"),
    "unit_price_with_tax": msg("unit price with tax"),
}
DISCOUNT_PARTS = {key.id: key.label for key in _DISCOUNT.values()}
# How many keys lead to a value.
DEPTHS = {**dict.fromkeys(FIGURES, 1), "inputs": 3, "tiers": 3, "discounts": 3, "bills": 2, "method": 2}

# Steps on the way to a price. Where there are no tiers, the adjustments are the price.
_WORKING = {"average_price", "price_change", "adjustment_step", "method"}
_WORKING |= {key.id for key in TERMS_KEYS.values() if key.role is Role.WORKING}
_ADJUSTMENTS = {"adjustment", "subsidy", "net_adjustment"}
# A notice that said nothing of these stays true when they are written down later.
_EXTRAS = {"discounts", "late_surcharge", "late_after_days"}
_NOTICED_IF_ADDED = {"tiers", "inputs", "carried_subsidy", *_EXTRAS, *(_TERMS.keys() - _EVEN_IF_DEFAULT)}


def snapshot(calculation: Calculation, usages: list[Figure] | None = None) -> Snapshot:
    """A month's figures as a record keeps them, with a bill for each of `usages` or else the model's."""
    terms = calculation.terms
    stated, method = _of_terms(_Same(terms), _Same((calculation.season or terms).tiers))
    items: dict[Item, object] = {
        ("inputs", reading.input.name, str(quote.period)): quote.figure
        for reading in calculation.readings
        for quote in reading.quotes
    }
    items |= stated
    items |= {(line,): figure for line, figure in _results(calculation).items()}
    for price in calculation.prices:
        items["tiers", price.tier.name, "unit_price"] = price.unit_price
        items["tiers", price.tier.name, "unit_price_with_tax"] = price.unit_price_with_tax
    for usage in (usages or filter(None, [terms.model_usage])) if calculation.prices else ():
        items["bills", str(usage)] = bill(calculation, usage).total
    return {item: str(value) for item, value in items.items() if value is not None} | method


class _Same(Generic[T]):
    """A cache's key for this very object. Equal terms may differ in their written decimals."""

    def __init__(self, value: T) -> None:
        self.value = value

    def __hash__(self) -> int:
        return id(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.value is self.value


@lru_cache(maxsize=8)  # a history is checked area by area, and its months share their terms
def _of_terms(same: _Same[Terms], table: _Same[tuple[Tier, ...]]) -> tuple[dict[Item, str | None], Snapshot]:
    """What the terms state, in a record's order with None where a month's own figures go, and the method."""
    terms, tiers = same.value, table.value
    keys = _TERMS.values() if tiers else _WITHOUT_TIERS
    lines = dict(_spelt((key, value_in_force(key, terms)) for key in keys))
    stated: dict[Item, str | None] = {(line,): lines.get(line) for line in _LINES}
    for tier in tiers:
        figures = dict(_spelt((key, key.value(tier)) for key in _TIER.values()))
        stated |= {("tiers", tier.name, key): figures.get(key) for key in TIER_FIGURES}
    for discount in terms.discounts if tiers else ():
        parts = _spelt((key, key.value(discount)) for key in _DISCOUNT.values())
        stated |= {("discounts", discount.name, key): text for key, text in parts}
    method = _spelt((key, key.value(terms)) for key in _METHOD.values())
    return stated, {("method", key): text for key, text in method}


def _spelt(values: Iterable[tuple[Key, Any]]) -> Iterator[tuple[str, str]]:
    for key, value in values:
        if value is not None and (key.id in _EVEN_IF_DEFAULT or value != key.default):
            yield key.id, key.spelling(value)


def _results(calculation: Calculation) -> dict[str, Figure | None]:
    fuel = calculation.fuel
    return {
        "base_price": fuel.base_price if fuel else None,  # a rolling base moves on from the stated one
        "average_price": fuel.average.value if fuel else None,
        "price_change": fuel.change.value if fuel else None,
        "adjustment_step": calculation.adjustment_step,
        "adjustment": calculation.adjustment,
        "subsidy": calculation.subsidy or ZERO,
        "net_adjustment": calculation.net_adjustment,
        "equipment_charge": calculation.terms.equipment_charge or ZERO,
        "contract_subsidy": calculation.contract_subsidy,
        "carried_subsidy": calculation.carried_subsidy or None,
    }


def retake(old: Snapshot, calculation: Calculation) -> Snapshot:
    """Today's figures, with bills for the usages that `old` has."""
    return snapshot(calculation, [Figure.of(item[1]) for item in old if item[0] == "bills"])


def key_of(item: Item) -> Key | None:
    """The key of the terms whose value an item is. None for a result, or a market figure."""
    keys = {"tiers": _TIER, "discounts": _DISCOUNT, "method": _METHOD}.get(item[0], _TERMS)
    return None if item[0] in ("inputs", "bills") else keys.get(item[-1])


def is_figure_item(item: Item) -> bool:
    """Whether it is an amount, as against a word, a rate or a number of days."""
    key = key_of(item)
    return key.control is Control.NUMBER and key.unit != "日" if key else item[0] != "method"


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
    return item[0] != "method" and key_of(item) is not None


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
            return _METHOD[key].label if key in _METHOD else msg("the terms' {key}", key=key)
    return FIGURES[item[0]]
