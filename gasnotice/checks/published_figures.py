"""Holding today's data to the figures that went out."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.core.calculation import Calculation
from gasnotice.core.months import Month
from gasnotice.core.notices import Difference
from gasnotice.core.problems import AffectedArea, DataError, Location, Message, Problem, collect, msg
from gasnotice.core.suppliers import Area
from gasnotice.inputs.planner import Planner
from gasnotice.ledger.as_published import as_published
from gasnotice.ledger.recorded_months import month_text
from gasnotice.ledger.records import Record
from gasnotice.ledger.snapshots import (
    Item,
    Snapshot,
    changes_a_figure,
    differences,
    label,
    moves_a_price,
    retake,
    snapshot,
    tier_names,
)


@dataclass
class RecordCheck:
    """How an area's record stands against today's data."""

    record: Record
    errors: list[Problem] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    moved: list[Month] = field(default_factory=list)  # with any other figure now, or no longer covered
    unworkable: list[Month] = field(default_factory=list)  # that cannot be calculated now
    as_published: dict[Month, Calculation] = field(default_factory=dict)  # where only the working moved


def check_record(planner: Planner, area: Area, record: Record) -> RecordCheck:
    found = RecordCheck(record)
    for month, recorded in record.months.items():
        if area.terms_for(month) is None:
            found.moved.append(month)
            found.errors.append(Problem(recorded.where, _no_longer_covered(area, record, month)))
            continue
        try:
            today = planner.calculation(area, month)
        except DataError as failure:
            found.unworkable.append(month)
            found.errors += failure.problems
            continue
        with collect(found.errors):
            if month_text(snapshot(today)) == recorded.text:
                continue
            old, new = recorded.figures, retake(recorded.figures, today)
            changes = differences(old, new)
            if not any(map(changes_a_figure, changes)):
                continue
            found.moved.append(month)
            if moves_a_price(old, new):
                lines = side_by_side(changes, today, _PUBLISHED)
                found.errors.append(Problem(recorded.where, _conflict(area, record, month), lines))
            else:
                found.as_published[month] = as_published(today, old, planner.data.market)
                found.doubts += [
                    replace(problem, needs=(AffectedArea(area.id, area.name, month),))
                    for problem in _harmless_edits(old, new, today)
                    if problem.doubt not in area.acknowledged
                ]
    return found


_PUBLISHED = msg("published")


def side_by_side(changes: Iterable[Difference], today: Calculation, then: Message) -> tuple[Message, ...]:
    """Each old value beside the new, with the place of any that the clerk writes."""
    places, lines = _places(today), []
    for change in changes:
        line = msg(
            "{item}: {then} {old}, now {new}",
            item=label(change.item),
            then=then,
            old=change.old,
            new=change.new,
        )
        where = places.get(change.item)
        lines.append(msg("{line}  <- this moved: {where}", line=line, where=where) if where else line)
    return tuple(lines)


def _notice_to_name(record: Record, month: Month) -> str:
    notices = record.notices_printing(month)
    return str(month if month in notices else max(notices, default=month))


def _conflict(area: Area, record: Record, month: Month) -> Message:
    return msg(
        "The data no longer gives the figures published for {name}, {month}. Undo the edit or, if the "
        'published figures were wrong, run: gasnotice publish {area} --month {notice} --correct "reason"  '
        "If it is no one's mistake, write --change for --correct.",
        name=area.name,
        month=month,
        area=area.id,
        notice=_notice_to_name(record, month),
    )


def _no_longer_covered(area: Area, record: Record, month: Month) -> Message:
    if month in record.issues:
        return msg(
            "The {month} notice of {name} is published, but its terms do not cover that month. Set from and "
            'until so that they do, or run: gasnotice withdraw {area} --month {notice} --reason "reason"',
            month=month,
            name=area.name,
            area=area.id,
            notice=str(month),
        )
    return msg(
        "A published notice of {name} prints {month}, which its terms do not cover. Set from and until so "
        'that they do or, if supply ends, run: gasnotice publish {area} --month {notice} --change "reason"',
        month=month,
        name=area.name,
        area=area.id,
        notice=_notice_to_name(record, month),
    )


def _harmless_edits(old: Snapshot, new: Snapshot, today: Calculation) -> Iterator[Problem]:
    """A doubt for each edit that moves no price.

    Its words name no area, so every area that it touches shares it.
    """
    mend = msg("No price moves. Undo the edit, or publish it with --correct or --change.")
    places = _places(today)
    if (was := tier_names(old)) != (names := tier_names(new)):
        message = msg(
            "These tiers were published as {old}, and are now named {new}. {mend}",
            old=tuple(was),
            new=tuple(names),
            mend=mend,
        )
        yield doubt(today.prices[0].tier.where, message, "published-tiers", *names)
        return
    changes = [
        difference
        for difference in differences(old, new)
        if changes_a_figure(difference) or difference.item[0] == "method"
    ]
    written = [change for change in changes if change.item in places] or changes
    for difference in [difference for difference in written if difference.item[0] == "inputs"] or written[:1]:
        message = msg(
            "{item} was published as {old}, and is now {new}. {mend}",
            item=label(difference.item),
            old=difference.old,
            new=difference.new,
            mend=mend,
        )
        yield doubt(
            places.get(difference.item),
            message,
            "published",
            *difference.item[1:] or difference.item,
            difference.new,
        )


def _places(calculation: Calculation) -> Mapping[Item, Location | None]:
    places: dict[Item, Location | None] = {
        ("inputs", reading.input.name, str(quote.period)): quote.where
        for reading in calculation.readings
        for quote in reading.quotes
    }
    for key, where in calculation.terms.places.items():
        places["method", key] = where
        if key not in ("adjustment", "subsidy"):
            places[key,] = where
    for price in calculation.prices:
        for key in ("up_to", "basic_charge", "base_unit_price"):
            places["tiers", price.tier.name, key] = price.tier.where
    if calculation.subsidy_quote:
        places["subsidy",] = calculation.subsidy_quote.where
    return places
