"""One revision, with its rule, into terms."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from gasnotice.core.figures import HUNDRED, Figure
from gasnotice.core.formula_parser import NAME, parse_formula
from gasnotice.core.formulas import Formula, names_in
from gasnotice.core.problems import (
    DataError,
    Fault,
    Location,
    Message,
    Problem,
    collect,
    located,
    msg,
    suggestion,
)
from gasnotice.core.terms import ContractSubsidy, Input, Terms
from gasnotice.inputs.keys.validation import missing, require, validate
from gasnotice.inputs.keys.yaml_files import KeyPath, Source
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.schema import RevisionKeys, RuleKeys
from gasnotice.inputs.suppliers.tier_reader import Locate, read_seasons, read_tiers
from gasnotice.inputs.tables.market_folder import MarketFolder

_REQUIRED = (
    "from",
    "inputs",
    "average",
    "average_rounding",
    "base_price",
    "change_rounding",
    "adjustment_rounding",
    "tax_rate",
)
_ADJUSTMENT_NAMES = ("change", "coefficient", "tax")


@dataclass(frozen=True)
class Rule:
    keys: RuleKeys
    wrong: set[str]
    problems: list[Problem]
    source: Source
    path: KeyPath


def read_rule(source: Source, name: str) -> Rule:
    problems: list[Problem] = []
    keys, wrong = validate(RuleKeys, source, ("rules", name), problems)
    return Rule(keys, wrong, problems, source, ("rules", name))


def read_terms(source: Source, path: KeyPath, rules: Mapping[str, Rule], market: MarketFolder) -> Terms:
    """Raises DataError with everything that is wrong in the revision and in its rule."""
    problems: list[Problem] = []
    keys, wrong = validate(RevisionKeys, source, path, problems)
    own = {key for key, name in keys.spellings().items() if name in keys.model_fields_set}
    rule = rules.get(keys.rule or "")
    inherited = rule.keys.model_fields_set - own if rule else set()
    if rule:
        problems += rule.problems
        wrong |= rule.wrong
        keys = keys.model_copy(update={key: getattr(rule.keys, key) for key in inherited})
    elif keys.rule or (rules and not (own | wrong) & {"inputs", "average"} and "rule" not in wrong):
        hint = suggestion(keys.rule or "", rules)
        if keys.rule:
            message = msg('There is no rule "{name}". {hint}', name=keys.rule, hint=hint)
        else:
            message = msg("No rule is named here. {hint}", hint=hint)
        problems.append(Problem(source.where(*path, "rule"), message))
        wrong |= set(keys.spellings()) - own

    def where(key: str, *rest: str | int) -> Location:
        if rule and key in inherited:
            return rule.source.where(*rule.path, key, *rest)
        return source.where(*path, key, *rest)

    problems += [Problem(where(key), message) for key in _REQUIRED for message in require(keys, [key], wrong)]
    adjustment = keys.adjustment or _usual_adjustment(bool(keys.prices_include_tax))
    problems += [Problem(where(key), message) for key, message in _conflicts(keys, adjustment, wrong)]
    inputs = _read_inputs(keys, where, market, problems)
    if keys.subsidy:
        with collect(problems), located(where("subsidy")):
            check_monthly(market, keys.subsidy)
    tiers = () if "pricing" in wrong else read_tiers(keys.tiers, keys, where, ("tiers",), problems)
    seasons = () if wrong & {"tiers", "pricing"} else read_seasons(keys, tiers, where, problems)
    if problems:
        raise DataError(*problems)

    values: dict[str, Any] = {
        **dict(keys),
        "inputs": inputs,
        "adjustment": adjustment,
        "contract_subsidies": tuple(ContractSubsidy(**dict(scheme)) for scheme in keys.contract_subsidies),
        "tiers": tiers,
        "seasons": seasons,
        "sliding": keys.pricing,
        "places": {key: where(key) for key in own | inherited},
    }
    del values["pricing"]
    return Terms(**values)


def check_monthly(market: MarketFolder, series: str) -> None:
    if market.series(series).by_period:
        raise Fault(msg('"{name}" holds periods. Give it a row for each reading month.', name=series))


def _usual_adjustment(prices_include_tax: bool) -> Formula:
    return parse_formula("coefficient * change / 100" + " * (1 + tax)" * prices_include_tax)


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
            Input(name, given.series, given.months, given.label, given.unit or "", given.decimals, given.note)
        )
    return tuple(inputs)


def _conflicts(keys: RevisionKeys, adjustment: Formula, wrong: set[str]) -> Iterator[tuple[str, Message]]:
    """Keys that are each readable, but cannot hold together."""
    if keys.start and keys.until and keys.until < keys.start:
        yield "until", msg("until is before from. Correct one of them.")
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
