"""Which single change to an area's terms would give the figures of its old notices."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain, pairwise

from gasnotice.checks.usual_mistakes import Edit, Variant, variants
from gasnotice.core.calculation import Calculator
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Location, Message, msg
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Terms
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.ledger.snapshots import Snapshot, differences, retake

Typed = Mapping[Month, Snapshot]


@dataclass(frozen=True)
class Suggestion:
    revision: Month  # the `from` of the terms to change
    edits: tuple[Edit, ...]
    where: Location  # of the first key, or of the revision if it does not have the key yet
    message: Message


def suggest_terms(market: MarketFolder, area: Area, typed: Typed) -> list[Suggestion]:
    """Usual changes to the terms that would give all the typed figures, for each revision that misses one.

    `typed` holds as few items as were typed: {month: {("tiers", "A", "unit_price"): "497.80"}}.
    """
    calculator = Calculator(market)
    found = list(_other_starts(calculator, area, typed))
    for terms in area.terms:
        months = {month: figures for month, figures in typed.items() if area.terms_for(month) is terms}
        if not _gives(calculator, terms, months):
            tries = chain(
                variants(terms),
                _with_subsidies(market, terms),
                _other_base_unit_prices(calculator, terms, months),
            )
            found += [
                _suggestion(area, terms, variant)
                for variant in tries
                if _gives(calculator, variant.terms, months)
            ]
    return found


def _gives(calculator: Calculator, terms: Terms, months: Typed) -> bool:
    try:
        for month, figures in months.items():
            if differences(figures, retake(figures, calculator.calculate(terms, month)), whole=False):
                return False
    except DataError:
        return False
    return True


def _suggestion(area: Area, terms: Terms, variant: Variant) -> Suggestion:
    where = terms.where(variant.edits[0].path[0])
    lines = tuple(f"{'.'.join(edit.path)}: {edit.text}" for edit in variant.edits)
    cause = variant.cause
    if len(area.terms) > 1:
        cause = msg("{cause}, in the terms from {start}", cause=cause, start=terms.start)
    message = msg(
        "The typed figures would match with {cause} ({edits}). Change it only if the supply terms agree.",
        cause=cause,
        edits=lines,
    )
    return Suggestion(terms.start, variant.edits, where, message)


def _other_starts(calculator: Calculator, area: Area, typed: Typed) -> Iterator[Suggestion]:
    """A revision that was dated by the month of use, or the month of its letter, is a month out."""
    for old, new in pairwise(area.terms):
        if area.terms_for(new.start.shift(-1)) is not old:
            continue
        months = {month: figures for month, figures in typed.items() if area.terms_for(month) in (old, new)}
        starts = (new.start, new.start.shift(-1), new.start.shift(1))
        fitting = [
            start
            for start in starts
            if old.start < start
            and _gives(calculator, old, {m: figures for m, figures in months.items() if m < start})
            and _gives(calculator, replace(new, start=start), {m: f for m, f in months.items() if m >= start})
        ]
        if new.start not in fitting:
            for start in fitting:
                cause = msg("the revision starting in {month}", month=start)
                yield _suggestion(area, new, Variant(new, cause, (Edit(("from",), str(start)),)))


def _with_subsidies(market: MarketFolder, terms: Terms) -> Iterator[Variant]:
    read = {market.series(source.series).name for source in terms.inputs}
    for series in market.all_series():
        if not (series.by_period or series.name in read or series.name == terms.subsidy):
            cause = msg('"{column}" as the subsidy', column=series.column)
            yield Variant(replace(terms, subsidy=series.name), cause, (Edit(("subsidy",), series.name),))


def _other_base_unit_prices(calculator: Calculator, terms: Terms, months: Typed) -> Iterator[Variant]:
    """Variants with another base unit price, tried only where one tier is wrong and another is right.

    Without that condition, any figure could be fitted this way.
    """
    gaps: dict[str, Figure] = {}
    for month, figures in months.items():
        try:
            calculation = calculator.calculate(terms, month)
        except DataError:
            return
        for price in calculation.prices:
            if not calculation.season and (text := figures.get(("tiers", price.tier.name, "unit_price"))):
                gaps[price.tier.name] = Figure.of(text) - price.unit_price
    out = [tier for tier in terms.tiers if gaps.get(tier.name)]
    if len(out) == 1 < len(gaps) and out[0].base_unit_price:
        [tier] = out
        mended = replace(tier, base_unit_price=tier.base_unit_price + gaps[tier.name])
        yield Variant(
            replace(terms, tiers=tuple(mended if other is tier else other for other in terms.tiers)),
            msg('another base unit price for "{tier}"', tier=tier.name),
            (Edit(("tiers", tier.name, "base_unit_price"), str(mended.base_unit_price)),),
        )
