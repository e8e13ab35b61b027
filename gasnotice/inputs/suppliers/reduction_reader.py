"""What comes off a bill: discounts and flat subsidies."""

from collections.abc import Iterable

from gasnotice.core.figures import ZERO
from gasnotice.core.problems import Fault, Message, Problem, collect, located, msg, suggestion
from gasnotice.core.terms import ContractSubsidy, Discount, Tier, TierRates, UnitSubsidy
from gasnotice.inputs.keys.validation import Locate, Model, contradiction
from gasnotice.inputs.suppliers.schema import ContractSubsidyKeys, RuleKeys

LONGEST_CARRY = 24  # months
SAME_NAME = msg("Another subsidy in these months has this name. Rename one.")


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
        with collect(problems), located(where("contract_subsidies", index)):
            if fault := one_of(given, "amount", "total"):
                raise Fault(fault)
            schemes.append(checked_against(contract_subsidy(given), schemes))
    return tuple(schemes)


def contract_subsidy(given: ContractSubsidyKeys) -> ContractSubsidy:
    """Reads a flat subsidy. Raises Fault unless it has an amount or a total."""
    if given.total and given.months.length > LONGEST_CARRY:
        raise Fault(
            msg("A total carries over for at most {most} months. Correct months.", most=LONGEST_CARRY)
        )
    amount = given.amount or given.total or ZERO
    return ContractSubsidy(given.name, given.months, amount, carries_over=bool(given.total))


def checked_against(scheme: ContractSubsidy, others: Iterable[ContractSubsidy]) -> ContractSubsidy:
    """What is carried over goes by its name. Raises Fault if that would not tell it from another."""
    if any(is_namesake(scheme, other) and (other.carries_over or scheme.carries_over) for other in others):
        raise Fault(SAME_NAME)
    return scheme


def is_namesake(scheme: ContractSubsidy | UnitSubsidy, other: ContractSubsidy | UnitSubsidy) -> bool:
    """Whether they have one name and share a month."""
    first, second = scheme.months, other.months
    return scheme.name == other.name and max(first.first, second.first) <= min(first.last, second.last)


def one_of(given: Model, *keys: str) -> Message | None:
    """What is wrong, unless exactly one of the keys has a value."""
    written = [key for key in keys if getattr(given, key)]
    if len(written) > 1:
        return contradiction(*written[:2])
    return None if written else msg('"{key}" or "{other}" is missing. Add one.', key=keys[0], other=keys[1])
