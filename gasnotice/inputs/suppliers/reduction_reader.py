"""What comes off a bill: discounts and flat subsidies."""

from gasnotice.core.problems import Message, Problem, msg
from gasnotice.core.terms import ContractSubsidy, Discount
from gasnotice.inputs.keys.validation import Locate, Model, contradiction
from gasnotice.inputs.suppliers.schema import RuleKeys

LONGEST_CARRY = 24  # months


def read_discounts(keys: RuleKeys, where: Locate, problems: list[Problem]) -> tuple[Discount, ...]:
    discounts: list[Discount] = []
    for index, given in enumerate(keys.discounts):
        if fault := _one_of(given, "rate", "amount"):
            problems.append(Problem(where("discounts", index), fault))
        if any(other.name == given.name for other in discounts):
            message = msg("Another discount has this name. Rename one.")
            problems.append(Problem(where("discounts", index, "name"), message))
        discounts.append(Discount(given.name, given.rate, given.amount, given.max, given.rounding, given.of))
    return tuple(discounts)


def read_contract_subsidies(
    keys: RuleKeys, where: Locate, problems: list[Problem]
) -> tuple[ContractSubsidy, ...]:
    schemes: list[ContractSubsidy] = []
    for index, given in enumerate(keys.contract_subsidies):
        fault = _one_of(given, "amount", "total")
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


def _one_of(given: Model, key: str, other: str) -> Message | None:
    if getattr(given, key) and getattr(given, other):
        return contradiction(key, other)
    if not (getattr(given, key) or getattr(given, other)):
        return msg('"{key}" or "{other}" is missing. Add one.', key=key, other=other)
    return None
