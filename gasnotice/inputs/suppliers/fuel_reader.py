"""The keys that say where the adjustment comes from: a fuel formula, a series, or nowhere."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any

from gasnotice.core.figures import HUNDRED, ZERO, Figure
from gasnotice.core.formula_parser import NAME, parse_formula
from gasnotice.core.formulas import Formula, names_in
from gasnotice.core.months import Window
from gasnotice.core.problems import Fault, Message, Problem, collect, located, msg, suggestion
from gasnotice.core.terms import FuelRule, Input
from gasnotice.inputs.keys.declaring import Group
from gasnotice.inputs.keys.validation import Locate, contradiction, missing, require
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.schema import TERMS_KEYS, RevisionKeys
from gasnotice.inputs.tables.market_folder import MarketFolder

FORMULA_KEYS = tuple(key.id for key in TERMS_KEYS.values() if key.of_formula)
NO_FORMULA_KEYS = tuple(key.id for key in TERMS_KEYS.values() if key.group is Group.METHOD)

_AS_WRITTEN = [field.name for field in fields(FuelRule) if field.name in FORMULA_KEYS]
_REQUIRED = ("inputs", "average", "average_rounding", "base_price", "change_rounding", "adjustment_rounding")
_ADJUSTMENT_NAMES = ("change", "coefficient", "tax")


def displaced(own: RevisionKeys) -> set[str]:
    """The keys of a rule that a revision's own keys stand in place of."""
    keys: set[str] = set()
    if any(getattr(own, key) for key in NO_FORMULA_KEYS):
        keys |= {*FORMULA_KEYS, *NO_FORMULA_KEYS}
    if own.dead_band or own.dead_band_below:
        keys |= {"dead_band", "dead_band_below"}
    return keys


def read_fuel(
    keys: RevisionKeys, wrong: set[str], where: Locate, market: MarketFolder, problems: list[Problem]
) -> FuelRule | None:
    """The fuel rule, or None if the terms have no formula. It is sound only if no problem was found."""
    if chosen := next((key for key in NO_FORMULA_KEYS if getattr(keys, key)), None):
        for key in (*NO_FORMULA_KEYS, *FORMULA_KEYS):
            if key != chosen and key in keys.model_fields_set and getattr(keys, key) not in (None, False):
                problems.append(Problem(where(key), contradiction(key, chosen)))
        return None
    if wrong & set(NO_FORMULA_KEYS):
        return None
    problems += [Problem(where(key), message) for key in _REQUIRED for message in require(keys, [key], wrong)]
    adjustment = keys.adjustment or _usual_adjustment(bool(keys.prices_include_tax))
    problems += [Problem(where(key), message) for key, message in _conflicts(keys, adjustment, wrong)]
    below = keys.dead_band_below
    values: dict[str, Any] = {key: getattr(keys, key) for key in _AS_WRITTEN} | {
        "inputs": _read_inputs(keys, where, market, problems),
        "adjustment": adjustment,
        "dead_band": replace(below, inclusive=False) if below else keys.dead_band,
    }
    return FuelRule(**values, rolling=bool(keys.rolling_base))


def read_given(
    keys: RevisionKeys, where: Locate, market: MarketFolder, problems: list[Problem]
) -> Input | None:
    for key, name in (("given_adjustment", "調整額"), ("given_change", "調整額の増減")):
        if series := getattr(keys, key):
            with collect(problems), located(where(key)):
                check_monthly(market, series)
            return Input(name, series, Window(0, 0), unit="円/㎥")
    return None


def check_monthly(market: MarketFolder, series: str) -> None:
    if market.series(series).by_period:
        raise Fault(msg('"{name}" holds periods. Give it a row for each reading month.', name=series))


def _usual_adjustment(prices_include_tax: bool) -> Formula:
    return parse_formula("coefficient * change / 100" + (" * (1 + tax)" if prices_include_tax else ""))


def _read_inputs(
    keys: RevisionKeys, where: Locate, market: MarketFolder, problems: list[Problem]
) -> tuple[Input, ...]:
    inputs: list[Input] = []
    for written, given in keys.inputs.items():
        name = fold(written)
        if not NAME.fullmatch(name) or any(name == other.name for other in inputs):
            message = msg(
                '"{name}" cannot name an input. Use a name of its own that starts with a letter and has no '
                "spaces or signs; a label may hold any text.",
                name=written,
            )
            problems.append(Problem(where("inputs", written), message))
        with collect(problems), located(where("inputs", written, "series")):
            market.series(given.series)
        inputs.append(
            Input(
                name,
                given.series,
                given.months,
                label=given.label,
                unit=given.unit or "",
                decimals=given.decimals,
                note=given.note,
                source=given.source,
                source_url=given.source_url,
            )
        )
    return tuple(inputs)


def _conflicts(keys: RevisionKeys, adjustment: Formula, wrong: set[str]) -> Iterator[tuple[str, Message]]:
    """Keys that are each readable, but cannot hold together."""
    if keys.dead_band and keys.dead_band_below:
        yield "dead_band_below", contradiction("dead_band_below", "dead_band")
    if keys.base_price == ZERO:
        for key in ("rolling_base", "dead_band", "dead_band_below", "cap_ratio", "base_period"):
            if getattr(keys, key):
                yield key, contradiction(key, "base_price: 0")
    if keys.average and keys.inputs:
        yield from _unknown_names("average", keys.average, [fold(name) for name in keys.inputs])
    yield from _unknown_names("adjustment", adjustment, list(_ADJUSTMENT_NAMES))
    needed = "coefficient" in names_in(adjustment.tree) and not wrong & {"coefficient", "adjustment"}
    if needed and keys.coefficient is None:
        yield "coefficient", missing("coefficient")
    if keys.cap and keys.base_price:
        if keys.cap < keys.base_price:
            yield "cap", msg("The cap is below the base price. Correct one of them.")
        elif keys.cap_ratio is not None and not _near(keys.cap, keys.base_price * keys.cap_ratio):
            product = keys.base_price * keys.cap_ratio
            message = msg(
                "The base price times cap_ratio is {product}, but the cap is {cap}. "
                "Correct one of the three.",
                product=product,
                cap=keys.cap,
            )
            yield "cap", message
    elif keys.cap_ratio is not None and keys.cap is None and "cap" not in wrong:
        yield (
            "cap_ratio",
            msg("cap_ratio is only for the note. Add cap, with the amount that the terms state."),
        )


def _near(cap: Figure, product: Figure) -> bool:
    """Suppliers round the product as coarsely as to 100 yen a tonne, or to a yen a kilogram."""
    return abs(cap - product) < (HUNDRED if cap > Figure.of(1000) else Figure.of(1))


def _unknown_names(key: str, formula: Formula, known: list[str]) -> Iterator[tuple[str, Message]]:
    for name in names_in(formula.tree):
        if name not in known:
            yield (
                key,
                msg(
                    'The formula uses "{name}", which is not defined. {hint}',
                    name=name,
                    hint=suggestion(name, known),
                ),
            )
