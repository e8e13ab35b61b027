"""What became of each subsidy since last month, in words. Every amount includes tax."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from gasnotice.core.bills import BillLine, LineKind, bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.terms import ContractSubsidy, Terms
from gasnotice.documents.wording.formats import number


class Phase(StrEnum):
    STARTS = "開始"
    GROWS = "拡大"
    SHRINKS = "縮小"
    ENDS = "終了"
    USED_UP = "使い切り"
    GOES_ON = "繰り越し"


@dataclass(frozen=True)
class SubsidyChange:
    phase: Phase
    keys: tuple[str, ...]  # of the sentences that tell it
    values: dict[str, str]
    per_m3: bool = False


def heading(changes: list[SubsidyChange]) -> str:
    """A heading such as 値引きの終了. It is 値引きの変更 only if some subsidies grow while others shrink."""
    phases = {change.phase for change in changes}
    if len(phases) == 1:
        return f"値引きの{phases.pop()}"
    if phases <= {Phase.STARTS, Phase.GROWS}:
        return f"値引きの{Phase.GROWS}"
    return f"値引きの{Phase.SHRINKS if phases <= {Phase.SHRINKS, Phase.ENDS, Phase.USED_UP} else '変更'}"


def announced_subsidy(month: Calculation) -> Figure:
    """The subsidy per m³ as announced. Taxing the rounded untaxed amount would give another: 6.006 for 6."""
    return month.subsidy_quote.figure if month.subsidy_quote else ZERO


def flat_amount(terms: Terms, scheme: ContractSubsidy) -> str:
    """What it takes off a bill. The terms give it before tax, and the tax goes with it."""
    return f"{number(Figure((scheme.amount * terms.tax_factor).value))}円"


def subsidy_changes(comparison: Comparison, usage: Figure | None) -> list[SubsidyChange]:
    return [*_per_m3(comparison), *_flat(comparison, usage)]


def _per_m3(comparison: Comparison) -> Iterator[SubsidyChange]:
    """One scheme that gives way to another ends, and the other starts."""
    months = comparison.previous, comparison.current
    before, after = map(announced_subsidy, months)
    if before == after:
        return
    old, new = (month.subsidy_name for month in months)
    moves = [(before, after, new or old)]
    if old and new and old not in new and new not in old:
        moves = [(before, ZERO, old), (ZERO, after, new)]
    for before, after, name in moves:
        phase = _phase(before, after)
        key = {Phase.STARTS: "reason_subsidy_starts", Phase.ENDS: "reason_subsidy_ends"}.get(phase)
        values = {"before": number(before), "after": number(after), "phase": phase.value}
        values |= {"subsidy_name": name} if name else {}
        yield SubsidyChange(phase, (key or "reason_subsidy",), values, per_m3=True)


def _flat(comparison: Comparison, usage: Figure | None) -> Iterator[SubsidyChange]:
    now, before = comparison.current, comparison.previous
    olds, news = ({scheme.name: scheme for scheme in month.contract_subsidies} for month in (before, now))
    for name in olds | news:
        old, new = olds.get(name), news.get(name)
        phase = _phase(old.amount if old else ZERO, new.amount if new else ZERO)
        values = {
            "scheme": name,
            "before": _whole_amount(before.terms, old),
            "after": _whole_amount(now.terms, new),
            "phase": phase.value,
        }
        if new is None:
            was = () if old and old.carries_over else ("reason_contract_subsidy_was",)
            yield SubsidyChange(Phase.ENDS, ("reason_contract_subsidy_ends", *was), values)
        elif old is None or (new.carries_over and not new.goes_on(now.month)):
            yield SubsidyChange(Phase.STARTS, ("reason_contract_subsidy_starts",), values)
        elif not new.carries_over and old.amount != new.amount:
            yield SubsidyChange(phase, ("reason_contract_subsidy",), values)
        elif new.carries_over and usage is not None:
            yield from _rest_of(_line(before, usage, name), _line(now, usage, name), values)


def _rest_of(old: BillLine, new: BillLine, values: dict[str, str]) -> Iterator[SubsidyChange]:
    """The change in what is left of a subsidy that carries over, at the usual usage."""
    if new.unused:
        if new.amount != old.amount:
            yield SubsidyChange(Phase.GOES_ON, ("reason_carried_subsidy",), values)
    elif new.amount:
        yield SubsidyChange(Phase.USED_UP, ("reason_carried_subsidy_last",), values)
    elif old.amount:
        yield SubsidyChange(Phase.USED_UP, ("reason_carried_subsidy_used_up",), values)


def _line(month: Calculation, usage: Figure, name: str) -> BillLine:
    lines = bill(month, usage).lines
    return next(line for line in lines if line.kind is LineKind.SUBSIDY and line.name == name)


def _whole_amount(terms: Terms, scheme: ContractSubsidy | None) -> str:
    if scheme is None:
        return ""
    return ("合計" if scheme.carries_over else "") + flat_amount(terms, scheme)


def _phase(before: Figure, after: Figure) -> Phase:
    if before and after:
        return Phase.GROWS if after > before else Phase.SHRINKS
    return Phase.STARTS if after else Phase.ENDS
