"""A whole month's bill for a usage, as a list of lines. templates/site/bill.js does the same."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from gasnotice.core.calculation import Calculation, TierPrice, priced
from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.problems import error, msg, suggestion
from gasnotice.core.rounding import DOWN_TO_YEN, Mode
from gasnotice.core.terms import Basis, ContractSubsidy, Discount, Terms


class LineKind(StrEnum):
    """The kinds of line, in a bill's order. The values are the keys of the JSON."""

    BASIC = "basic_charge"
    USAGE = "usage_charge"
    EQUIPMENT = "equipment_charge"
    DISCOUNT = "discount"
    SUBSIDY = "contract_subsidy"


@dataclass(frozen=True)
class UsageBlock:
    """Usage charged at one tier's price."""

    price: TierPrice
    usage: Figure

    @property
    def amount(self) -> Figure:
        return self.price.unit_price * self.usage


@dataclass(frozen=True)
class BillLine:
    kind: LineKind
    amount: Figure  # on the tax basis of the prices; below zero if it comes off
    name: str = ""  # of the tier, discount or subsidy
    block: UsageBlock | None = None
    unused: Figure = ZERO  # what could not come off, since a bill stops at zero
    is_rounding: bool = False  # it is what `line_rounding` did to the lines of its kind above it


@dataclass(frozen=True)
class Bill:
    usage: Figure
    lines: tuple[BillLine, ...]
    charge: Figure  # the lines together, rounded
    tax: Figure | None  # None if the prices include it
    total: Figure
    late_total: Figure | None
    contained_tax: Figure  # the consumption tax inside the total

    @property
    def blocks(self) -> list[UsageBlock]:
        return [line.block for line in self.lines if line.block]

    def sum(self, kind: LineKind) -> Figure | None:
        """The size of the lines of one kind, or None if there is none."""
        lines = [line for line in self.lines if line.kind is kind]
        if not lines:
            return None
        size = abs(sum((line.amount for line in lines), ZERO))
        return Figure(size.value) if lines[-1].is_rounding else size


def bill(calculation: Calculation, usage: Figure, discounts: Collection[str] = ()) -> Bill:
    """The bill for a usage of 0 or more, with the named discounts that the terms have. It needs tiers."""
    terms = calculation.terms
    blocks = _blocks(calculation, usage)
    basic = blocks[0].price.tier.basic_charge or ZERO
    used = [BillLine(LineKind.USAGE, block.amount, block.price.tier.name, block) for block in blocks]
    lines = [*_with_rounding(terms, [BillLine(LineKind.BASIC, basic)]), *_with_rounding(terms, used)]
    if terms.equipment_charge is not None:
        lines.append(BillLine(LineKind.EQUIPMENT, terms.equipment_charge))
    offers = [
        (LineKind.DISCOUNT, discount.name, _discount(terms, discount, basic, blocks))
        for discount in terms.discounts
        if discount.name in discounts
    ]
    offers += [
        (LineKind.SUBSIDY, scheme.name, amount)
        for scheme, amount in _subsidies(calculation, usage, discounts)
    ]
    amount = sum((line.amount for line in lines), ZERO)
    for kind, name, offered in offers:
        taken = min(max(amount, ZERO), offered)
        lines.append(BillLine(kind, -taken, name, unused=offered - taken))
        amount -= taken
    charge = terms.bill_rounding.apply(amount)
    tax, late_total = _tax(terms, charge), None
    if terms.late_surcharge:
        late = charge + DOWN_TO_YEN.apply(charge * terms.late_surcharge)
        late_total = late + (_tax(terms, late) or ZERO)
    contained_tax = DOWN_TO_YEN.apply(charge * terms.tax_rate / terms.tax_factor) if tax is None else tax
    return Bill(usage, tuple(lines), charge, tax, charge + (tax or ZERO), late_total, contained_tax)


def check_discounts(calculation: Calculation, names: Collection[str]) -> None:
    """Raises DataError for a name that is no discount of the month's terms."""
    known = [discount.name for discount in calculation.terms.discounts]
    for name in names:
        if name not in known:
            message = msg(
                'The terms for {month} have no discount "{name}". {hint}',
                month=calculation.month,
                name=name,
                hint=suggestion(name, known),
            )
            raise error(calculation.terms.where("discounts"), message)


def subsidy_share(calculation: Calculation, usage: Figure) -> Figure:
    """How much higher the bill would be with no subsidy of either kind."""
    terms = replace(calculation.terms, contract_subsidies=())
    plain = priced(terms, calculation.month, calculation.season, calculation.adjustment, None)
    return bill(plain, usage).total - bill(calculation, usage).total


def _tax(terms: Terms, charge: Figure) -> Figure | None:
    return None if terms.prices_include_tax else terms.tax_rounding.apply(charge * terms.tax_rate)


def _with_rounding(terms: Terms, lines: list[BillLine]) -> list[BillLine]:
    """The lines of one charge, and one more if `line_rounding` changes their sum."""
    if terms.line_rounding.mode is Mode.NONE:
        return lines
    exact = sum((line.amount for line in lines), ZERO)
    change = terms.line_rounding.apply(exact) - exact
    return [*lines, BillLine(lines[0].kind, change, is_rounding=True)] if change else lines


def _discount(terms: Terms, discount: Discount, basic: Figure, blocks: tuple[UsageBlock, ...]) -> Figure:
    if discount.only_if_used and not any(block.usage for block in blocks):
        return ZERO
    rounded = terms.line_rounding.apply
    used = rounded(sum((block.amount for block in blocks), ZERO))
    at_base = rounded(sum((block.price.tier.base_unit_price * block.usage for block in blocks), ZERO))
    whole = {
        Basis.BILL: terms.bill_rounding.apply(rounded(basic) + used),
        Basis.USAGE: used,
        Basis.BASE: rounded(basic) + at_base,
    }[discount.of]
    offered = discount.amount or discount.rounding.apply(whole * discount.rate_in(blocks[-1].price.tier))
    return min(offered, whole, discount.most or whole)


def _subsidies(
    calculation: Calculation, usage: Figure, discounts: Collection[str]
) -> Iterator[tuple[ContractSubsidy, Figure]]:
    """What each flat subsidy offers: of one that carries over, what the same usage left last month."""
    terms, before = calculation.terms, calculation.carried_from
    left = {}
    if before:
        rebase = terms.in_prices(ONE) / before.terms.in_prices(ONE)
        lines = bill(before, usage, discounts).lines
        left = {line.name: line.unused * rebase for line in lines if line.kind is LineKind.SUBSIDY}
    for scheme in calculation.contract_subsidies:
        goes_on = scheme.goes_on(calculation.month) and scheme.name in left
        yield scheme, left[scheme.name] if goes_on else terms.flat_subsidy(scheme)


def _blocks(calculation: Calculation, usage: Figure) -> tuple[UsageBlock, ...]:
    blocks: list[UsageBlock] = []
    start = ZERO
    for price in calculation.prices:
        end = price.tier.up_to
        if end is None or usage <= end:
            if not calculation.terms.sliding:
                return (UsageBlock(price, usage),)
            return (*blocks, UsageBlock(price, usage - start))
        blocks.append(UsageBlock(price, end - start))
        start = end
    raise ValueError("a bill needs tiers")
