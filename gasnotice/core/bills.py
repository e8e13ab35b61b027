"""A month's bill for a usage. templates/site/bill.js does the same in the browser."""

from dataclasses import dataclass, replace

from gasnotice.core.calculation import Calculation, TierPrice
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.terms import ContractSubsidy, Terms


@dataclass(frozen=True)
class Block:
    """Usage charged at one tier's price."""

    price: TierPrice
    usage: Figure

    @property
    def amount(self) -> Figure:
        return self.price.unit_price * self.usage


@dataclass(frozen=True)
class Bill:
    usage: Figure
    basic_charge: Figure
    blocks: tuple[Block, ...]
    usage_charge: Figure
    equipment_charge: Figure | None
    contract_subsidy: Figure | None  # as far as it was used
    charge: Figure  # rounded, on the tax basis of the prices
    tax: Figure | None  # None if the prices include it
    total: Figure


def discount(terms: Terms, scheme: ContractSubsidy) -> Figure:
    """A flat subsidy on the prices' tax basis. It comes off before tax, so it takes its tax with it."""
    return scheme.amount * terms.tax_factor if terms.prices_include_tax else scheme.amount


def bill(calculation: Calculation, usage: Figure) -> Bill:
    """The calculation must have tiers, and the usage must not be negative."""
    terms = calculation.terms
    blocks = _blocks(calculation, usage)
    basic_charge = blocks[0].price.tier.basic_charge
    assert basic_charge is not None
    usage_charge = sum((block.amount for block in blocks), ZERO)
    amount = basic_charge + usage_charge + (terms.equipment_charge or ZERO)
    schemes = calculation.contract_subsidies
    subsidy = min(amount, sum((discount(terms, scheme) for scheme in schemes), ZERO)) if schemes else None
    charge = terms.bill_rounding.apply(amount - (subsidy or ZERO))
    tax = None if terms.prices_include_tax else terms.tax_rounding.apply(charge * terms.tax_rate)
    total = charge + (tax or ZERO)
    return Bill(
        usage, basic_charge, blocks, usage_charge, terms.equipment_charge, subsidy, charge, tax, total
    )


def subsidy_share(calculation: Calculation, usage: Figure) -> Figure:
    """How much higher the bill would be with no subsidy of either kind."""
    subsidy = calculation.subsidy or ZERO
    plain = replace(
        calculation,
        terms=replace(calculation.terms, contract_subsidies=()),
        prices=tuple(replace(price, unit_price=price.unit_price + subsidy) for price in calculation.prices),
    )
    return bill(plain, usage).total - bill(calculation, usage).total


def _blocks(calculation: Calculation, usage: Figure) -> tuple[Block, ...]:
    blocks: list[Block] = []
    start = ZERO
    for price in calculation.prices:
        end = price.tier.up_to
        if end is None or usage <= end:
            if not calculation.terms.sliding:
                return (Block(price, usage),)
            return (*blocks, Block(price, usage - start))
        blocks.append(Block(price, end - start))
        start = end
    raise ValueError("a bill needs tiers")
