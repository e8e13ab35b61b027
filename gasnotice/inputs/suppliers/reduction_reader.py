"""What comes off a bill: discounts and flat subsidies."""

from gasnotice.core.problems import Message, Problem, msg, suggestion
from gasnotice.core.terms import ContractSubsidy, Discount, Tier, TierRates
from gasnotice.inputs.keys.validation import Locate, Model, contradiction
from gasnotice.inputs.suppliers.schema import RuleKeys

LONGEST_CARRY = 24  # months


def read_discounts(
    keys: RuleKeys, tables: list[tuple[Tier, ...]] | None, where: Locate, problems: list[Problem]
) -> tuple[Discount, ...]:
    """`tables` is None if they could not be read."""
    discounts: list[Discount] = []
    for index, given in enumerate(keys.discounts):
        if fault := one_of(given, "rate", "amount", "rates"):
            problems.append(Problem(where("discounts", index), fault))
        elif given.rates and tables and (fault := _unmatched_tier(given.rates, tables)):
            problems.append(Problem(where("discounts", index, "rates"), fault))
        if any(other.name == given.name for other in discounts):
            message = msg("Another discount has this name. Rename one.")
            problems.append(Problem(where("discounts", index, "name"), message))
        values = dict(given)
        discounts.append(Discount(most=values.pop("max"), **values))
    return tuple(discounts)


def _unmatched_tier(rates: TierRates, tables: list[tuple[Tier, ...]]) -> Message | None:
    tiers, named = dict.fromkeys(tier.name for table in tables for tier in table), dict(rates)
    if unknown := next((name for name in named if name not in tiers), None):
        return msg('There is no tier "{name}". {hint}', name=unknown, hint=suggestion(unknown, tiers))
    if lacking := next((name for name in tiers if name not in named), None):
        return msg('The tier "{name}" has no rate. Give it one: 0% if it has no discount.', name=lacking)
    return None


def read_contract_subsidies(
    keys: RuleKeys, where: Locate, problems: list[Problem]
) -> tuple[ContractSubsidy, ...]:
    schemes: list[ContractSubsidy] = []
    for index, given in enumerate(keys.contract_subsidies):
        fault = one_of(given, "amount", "total")
        if given.total and given.months.length > LONGEST_CARRY:
            fault = msg("A total carries over for at most {most} months. Correct months.", most=LONGEST_CARRY)
        if any(
            other.name == given.name
            and (other.carries_over or given.total)
            and max(other.months.first, given.months.first) <= min(other.months.last, given.months.last)
            for other in schemes
        ):
            fault = msg("Another subsidy in these months has this name. Rename one.")
        if fault:
            problems.append(Problem(where("contract_subsidies", index), fault))
        elif amount := given.amount or given.total:
            schemes.append(ContractSubsidy(given.name, given.months, amount, carries_over=bool(given.total)))
    return tuple(schemes)


def one_of(given: Model, *keys: str) -> Message | None:
    """What is wrong, unless exactly one of the keys has a value."""
    written = [key for key in keys if getattr(given, key)]
    if len(written) > 1:
        return contradiction(*written[:2])
    return None if written else msg('"{key}" or "{other}" is missing. Add one.', key=keys[0], other=keys[1])
