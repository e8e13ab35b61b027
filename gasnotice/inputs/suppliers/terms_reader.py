"""One revision, with its rule, into terms."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from typing import Any

from gasnotice.core.figures import ZERO
from gasnotice.core.problems import DataError, Location, Message, Problem, collect, located, msg, suggestion
from gasnotice.core.terms import Terms
from gasnotice.inputs.keys.validation import require, validate
from gasnotice.inputs.keys.yaml_files import KeyPath, Source
from gasnotice.inputs.suppliers.fuel_reader import (
    NO_FORMULA_KEYS,
    check_monthly,
    displaced,
    read_fuel,
    read_given,
)
from gasnotice.inputs.suppliers.reduction_reader import read_contract_subsidies, read_discounts
from gasnotice.inputs.suppliers.schema import RevisionKeys, RuleKeys
from gasnotice.inputs.suppliers.tier_reader import read_seasons, read_tiers
from gasnotice.inputs.tables.market_folder import MarketFolder

_AS_WRITTEN = [field.name for field in fields(Terms) if field.name in RevisionKeys.model_fields]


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
    inherited = rule.keys.model_fields_set - own - displaced(keys) if rule else set()
    if rule:
        problems += rule.problems
        wrong |= rule.wrong
        keys = keys.model_copy(update={key: getattr(rule.keys, key) for key in inherited})
    elif keys.rule or (
        rules and not (own | wrong) & {"inputs", "average", *NO_FORMULA_KEYS} and "rule" not in wrong
    ):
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

    problems += [Problem(where(key), message) for key, message in _faults(keys, wrong)]
    fuel = read_fuel(keys, wrong, where, market, problems)
    if keys.subsidy:
        with collect(problems), located(where("subsidy")):
            check_monthly(market, keys.subsidy)
    tiers = () if "pricing" in wrong else read_tiers(keys.tiers, keys, where, ("tiers",), problems)
    seasons = () if wrong & {"tiers", "pricing"} else read_seasons(keys, tiers, where, problems)
    tables = None if wrong & {"tiers", "pricing", "seasons"} else [tiers, *(each.tiers for each in seasons)]
    values: dict[str, Any] = {key: getattr(keys, key) for key in _AS_WRITTEN} | {
        "fuel": fuel,
        "given": read_given(keys, where, market, problems),
        "given_adds_up": bool(keys.given_change),
        "tiers": tiers,
        "seasons": seasons,
        "contract_subsidies": read_contract_subsidies(keys, where, problems),
        "discounts": read_discounts(keys, tables, where, problems),
        "sliding": keys.pricing,
        "places": {key: where(key) for key in sorted(own | inherited)},
    }
    if problems:
        raise DataError(*problems)
    return Terms(**values)


def _faults(keys: RevisionKeys, wrong: set[str]) -> Iterator[tuple[str, Message]]:
    required = ["from", "tax_rate"]
    if keys.fixed_prices or keys.base_price == ZERO:  # there is no adjustment to announce without them
        required.append("tiers")
    if keys.late_after_days:
        required.append("late_surcharge")
    yield from ((key, message) for key in required for message in require(keys, [key], wrong))
    if keys.start and keys.until and keys.until < keys.start:
        yield "until", msg("until is before from. Correct one of them.")
