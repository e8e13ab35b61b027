"""The top of a letter: from the bill that a household pays now to its bill under the new terms."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from gasnotice.core.bills import bill, subsidy_share
from gasnotice.core.calculation import Calculation
from gasnotice.core.causes import CauseKind
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.core.revision_effect import YearParts
from gasnotice.core.who_is_affected import affected_by_revision
from gasnotice.documents.views.answer import Answer
from gasnotice.documents.views.change import REVISION_NAME, CauseView, Move, revision_amount
from gasnotice.documents.views.households import example_usages, model_label, usual_usage
from gasnotice.documents.views.revision import revised_rules, revised_things
from gasnotice.documents.wording.formats import number, price, signed
from gasnotice.documents.wording.reasons import Reasons
from gasnotice.documents.wording.voice import NOTHING, Voice
from gasnotice.documents.wording.who_pays_more import WhoPaysMore


@dataclass(frozen=True)
class LetterAnswer:
    answer: Answer  # its `move` is the revision's alone
    starts_from: str  # what the first bill is called


def letter_answer(year: YearParts, published: Calculation | None, voice: Voice, basis: str) -> LetterAnswer:
    """`published` is the latest month that went out, at whose fuel price the `year` is compared."""
    trial = year[0][1]
    usage = usual_usage(trial.current) if trial.bands else None
    effects = affected_by_revision(year, usage, example_usages(trial.current) if usage else [])
    others = tuple(WhoPaysMore(trial, voice, "改定前").sentences(effects))
    change = trial.bill_change(usage) if usage else None
    lines = [_revision(year, change, voice, has_others=bool(others))]
    start, starts_from = trial.previous, "改定前"
    if usage and published and published.prices:
        lines[:0] = _since(published, trial.previous, usage, voice)
        start, starts_from = published, f"{voice.calendar.month(published.month)}検針分（お知らせ済み）"
    if usage and (words := _fuel(trial, published, voice)):
        name = "原料価格" if trial.current.fuel or trial.previous.fuel else voice.name("adjustment_name")
        lines.append(CauseView(CauseKind.FUEL, name, words, "含みません", 0))
    warns = change is not None and change.sign <= 0 and any(effect.sign > 0 for effect in effects)
    caveat = voice.say("others_caveat" if change else "letter_caveat") if warns else NOTHING
    made, paid = (bill(month, usage) if usage else None for month in (trial.current, start))
    if made and paid and change is not None and not warns and (made.total - paid.total).sign != change.sign:
        caveat = voice.say("letter_revision_only", priced=voice.calendar.month(start.month))
    answer = Answer(
        month=voice.calendar.month(trial.current.terms.start),
        label=model_label(trial.current, voice),
        usage=number(usage) if usage else "",
        figure=number(made.total) if made else "",
        basis=basis,
        contained_tax=number(made.contained_tax) if made else "",
        move=None if warns and not change else Move.of(change),
        because="",
        caveat=caveat,
        previous_month="",
        previous=number(paid.total) if paid else "",
        causes=tuple(lines),
        others=others,
        no_action=voice.say("no_action"),
        subsidies=(),
        ending=NOTHING,
        unit_price_move=None,
    )
    return LetterAnswer(answer, starts_from)


def _revision(year: YearParts, change: Figure | None, voice: Voice, *, has_others: bool) -> CauseView:
    trial = year[0][1]
    reasons, trials = Reasons(trial, voice.say_briefly), [each for _, each in year]
    rules, cap, tax = revised_rules(trial, voice), reasons.cap(), reasons.tax()
    is_more = rules or any(each.tables_differ for each in trials) or not (cap or tax)
    things = revised_things(trial, trials, voice, rules) if is_more else ""
    words = reasons.revised_things(things) + cap + tax
    amount = revision_amount(change, has_others=has_others)
    return CauseView(CauseKind.TERMS, REVISION_NAME, words, amount, change.sign if change else 0)


def _since(published: Calculation, old: Calculation, usage: Figure, voice: Voice) -> Iterator[CauseView]:
    """What lies between the published bill and the old terms' bill in the revision's first month."""
    month, subsidy = voice.calendar.month(published.month), subsidy_share(published, usage)
    if subsidy:
        yield _line(CauseKind.SUBSIDY, "値引き", voice.say("letter_without_subsidy", priced=month), subsidy)
    if rest := bill(old, usage).total - bill(published, usage).total - subsidy:
        if old.terms.start == published.terms.start and old.season != published.season:
            words = Reasons(Comparison(old, published), voice.say_briefly).season()
            yield _line(CauseKind.SEASON, "季節の料金", words, rest)
        else:
            yield _line(CauseKind.TERMS, "その後の変更", voice.say("letter_in_between", priced=month), rest)


def _line(kind: CauseKind, name: str, words: Markup, yen: Figure) -> CauseView:
    return CauseView(kind, name, words, f"{signed(yen)}円", yen.sign, signed(yen))


def _fuel(trial: Comparison, published: Calculation | None, voice: Voice) -> Markup:
    """The sentence that says the month's own fuel move is no part of these bills."""
    if trial.current.terms.fixed:
        return NOTHING
    if published is None or published.terms.fixed or trial.current.terms.given_adds_up:
        return voice.say("letter_fuel_apart", footing=stated_footing(trial))
    return voice.say("letter_fuel_held", priced=voice.calendar.month(published.month))


def stated_footing(trial: Comparison) -> str:
    """What the two terms are compared at, such as 平均原料価格を80,000円/t. It is empty for fixed prices."""
    before, after = _footing(trial.previous), _footing(trial.current)
    if before == after:
        return after
    return "、".join(f"{when}は{words}" for when, words in (("改定前", before), ("改定後", after)) if words)


def _footing(trial: Calculation) -> str:
    if trial.fuel:
        return f"平均原料価格を{number(trial.fuel.average.value)}{trial.fuel.rule.price_unit}"
    if trial.terms.given:
        return f"調整額を1㎥あたり{price(trial.adjustment)}円" + (
            "" if trial.terms.prices_include_tax else "（税抜）"
        )
    return ""
