"""Tier tables and seasonal tables, checked for shape."""

from dataclasses import replace

from gasnotice.core.figures import ZERO
from gasnotice.core.problems import Message, Problem, msg, suggestion
from gasnotice.core.terms import Season, Tier
from gasnotice.inputs.keys.validation import Locate, contradiction, missing
from gasnotice.inputs.suppliers.schema import RuleKeys, TierKeys


def read_tiers(
    listed: list[TierKeys],
    keys: RuleKeys,
    where: Locate,
    path: tuple[str | int, ...],
    problems: list[Problem],
) -> tuple[Tier, ...]:
    tiers: list[Tier] = []
    for index, given in enumerate(listed):
        tier = Tier(**dict(given), where=where(*path, index, "base_unit_price"))
        for key, message in _tier_faults(tier, tiers, keys, last=index == len(listed) - 1):
            problems.append(
                Problem(where(*path, index, key), msg("{key}: {problem}", key=tier.name, problem=message))
            )
        tiers.append(tier)
    return tuple(tiers)


def _tier_faults(tier: Tier, before: list[Tier], keys: RuleKeys, *, last: bool) -> list[tuple[str, Message]]:
    faults = []
    if any(other.name == tier.name for other in before):
        faults.append(("name", msg("Another tier has this name. Rename one.")))
    if tier.up_to is None:
        if not last:
            faults.append(("up_to", missing("up_to")))
    elif last:
        faults.append(("up_to", msg("The last tier covers all greater usage. Remove its up_to.")))
    elif before and tier.up_to <= (before[-1].up_to or ZERO):
        faults.append(
            ("up_to", msg("up_to is not above that of the tier before. List tiers smallest first."))
        )
    elif keys.usage_step and (tier.up_to / keys.usage_step).value.denominator != 1:
        faults.append(("up_to", msg("up_to is not a multiple of usage_step. Correct one of them.")))
    if (keys.base_price == ZERO) != (tier.base_unit_price == ZERO):
        message = msg(
            "base_price and every base_unit_price are 0 together, where the formula gives the unit price "
            "itself. Otherwise, enter each above zero."
        )
        faults.append(("base_unit_price", message))
    if keys.fixed_prices and tier.adjustment_share is not None:
        faults.append(("adjustment_share", contradiction("adjustment_share", "fixed_prices")))
    if keys.pricing and before:
        if tier.basic_charge is not None:
            faults.append(("basic_charge", msg("A sliding table has one basic charge. Keep only the first.")))
    elif tier.basic_charge is None:
        faults.append(("basic_charge", missing("basic_charge")))
    return faults


def read_seasons(
    keys: RuleKeys, usual: tuple[Tier, ...], where: Locate, problems: list[Problem]
) -> tuple[Season, ...]:
    seasons: list[Season] = []
    charged = [tier.name for tier in usual if tier.basic_charge is not None]
    for index, given in enumerate(keys.seasons):
        path = ("seasons", index)
        if not usual or bool(given.tiers) == bool(given.basic_charges):
            message = msg(
                "A season needs the usual tiers, and one of its own tiers or basic_charges. Mend it."
            )
            problems.append(Problem(where(*path), message))
        if any(set(given.months) & set(other.months) for other in seasons):
            message = msg("This season shares a month with another. Give each month to one.")
            problems.append(Problem(where(*path, "months"), message))
        for name in given.basic_charges:
            if name not in charged:
                message = msg(
                    'No tier "{name}" has a basic charge. {hint}', name=name, hint=suggestion(name, charged)
                )
                problems.append(Problem(where(*path, "basic_charges", name), message))
        tiers = read_tiers(given.tiers, keys, where, (*path, "tiers"), problems) or tuple(
            replace(
                tier,
                basic_charge=given.basic_charges.get(tier.name, tier.basic_charge),
                where=where(*path, "basic_charges", tier.name),
            )
            for tier in usual
        )
        seasons.append(Season(given.name, given.months, tiers))
    return tuple(seasons)
