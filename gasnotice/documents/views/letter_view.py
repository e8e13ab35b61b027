"""A revision as the letter's template sees it."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.notices import Correction, Layout
from gasnotice.core.revision_effect import months_by_table
from gasnotice.core.suppliers import PrintedArea
from gasnotice.core.terms import Terms
from gasnotice.documents.views.change import Move
from gasnotice.documents.views.correction import edition_box
from gasnotice.documents.views.households import BillRow, bill_row, round_usage, usual_usage
from gasnotice.documents.views.letter_answer import letter_answer, stated_footing
from gasnotice.documents.views.notice_view import edition_marks, logo_name
from gasnotice.documents.views.revised_table import revised_table
from gasnotice.documents.views.terms_differences import Topic, parts_of_year, terms_differences
from gasnotice.documents.wording.sentences import Sentences
from gasnotice.documents.wording.terms_facts import subsidy_facts
from gasnotice.documents.wording.voice import NOTHING, Voice

_TWO = Figure.of(2)


@dataclass(frozen=True)
class Letter:
    area: PrintedArea
    layout: Layout  # for its calendar
    old: Terms
    new: Terms
    trials: tuple[Comparison, ...]  # the two at the stated price, for each of `parts_of_year`
    priced_in: Month | None  # the reading month whose market figures give that price, if any does
    corrections: tuple[Correction, ...] = ()  # to the terms, since the letter first went out
    published: Calculation | None = None  # the latest month before the revision that has gone out


@dataclass(frozen=True)
class SeasonEffect:
    """What the revision does to bills, in one part of the year."""

    when: str
    bills: tuple[BillRow, ...]  # small, usual and large
    move: Move | None  # of the usual one
    spread: Markup  # who else is affected, with the first part


class LetterView:
    def __init__(self, letter: Letter) -> None:
        area, supplier, new = letter.area, letter.area.supplier, letter.new
        self._letter, self._trial = letter, letter.trials[0]
        self._voice = voice = Voice(area, letter.layout, new.start)
        self.say = voice.say
        self.area = area.name
        self.month = voice.calendar.month(new.start)
        self.date = voice.say("letter_date", before=voice.calendar.month(new.start.shift(-1)))
        self.supplier = supplier.name or ""
        self.contact = supplier.contact
        self.logo = logo_name(supplier)
        self.marks = [*edition_marks(letter.corrections), *(["見本"] if supplier.sample else [])]
        self.title = f"{area.name} {self.month}検針分からの{voice.plain('letter_title')}"
        self.reason = new.reason or ""
        self.is_model = bool(new.model_usage or new.model_name)
        self.model_name, self.price_name = voice.name("model_name"), voice.name("price_name")
        self.is_trial = not (letter.old.fixed and new.fixed)
        both = (letter.old, new)
        reductions = {
            "割引": any(terms.discounts for terms in both),
            "値引き": any(terms.subsidy or subsidy_facts(terms, new.start, voice.calendar) for terms in both)
            or bool(letter.published and letter.published.subsidy),
        }
        self.reductions = "・".join(name for name in reductions if reductions[name])  # left out of bills

        priced = bool(self._trial.bands)
        trials = list(zip(parts_of_year(letter.old, new), letter.trials, strict=True)) if priced else []
        self.tables = [table for part, trial in trials if (table := revised_table(trial, part.name))]
        year = list(zip(months_by_table(letter.old, new), letter.trials, strict=True))
        basis = "税込" + (f"・{self.reductions}前" if self.reductions else "")
        opening = letter_answer(year, letter.published, voice, basis)
        self.answer, self.starts_from = opening.answer, opening.starts_from
        self.effects = [self._effect(trial, part.name) for part, trial in trials]
        left_out = {Topic.OFFICE, Topic.SUBSIDY, *([Topic.TABLE] if priced else [])}
        differences = terms_differences(letter.old, new, voice.calendar)
        self.differences = [
            replace(
                row,
                label=voice.renamed(row.label),
                before=voice.renamed(row.before),
                after=voice.renamed(row.after),
            )
            for row in differences
            if row.topic not in left_out
        ]
        self.corrections = [edition_box(letter.corrections, voice)] if letter.corrections else []

    def _effect(self, trial: Comparison, when: str) -> SeasonEffect:
        usual = usual_usage(self._trial.current)
        usages = (round_usage(usual / _TWO), usual, round_usage(usual * _TWO))
        bills = tuple(bill_row(trial.current, trial, usage) for usage in usages)
        spread = NOTHING.join(self.answer.others if trial is self._trial else ())
        return SeasonEffect(when, bills, Move.of(trial.bill_change(usual)), spread)

    @property
    def table_notes(self) -> list[Markup]:
        old, new, notes = self._letter.old, self._letter.new, Sentences(self._trial.current, self._voice)
        if not self.tables:
            return [self.say("letter_table_kept")] if self.effects else []
        adjusted = self.say("letter_adjusted") if any(table.has_trial for table in self.tables) else NOTHING
        taxed = (
            NOTHING if old.prices_include_tax and new.prices_include_tax else self.say("letter_before_tax")
        )
        bands = [band for trial in self._letter.trials for band in trial.bands]
        moved = (
            self.say("letter_moved") if any(b.old.tier.name != b.new.tier.name for b in bands) else NOTHING
        )
        return [notes.pricing, moved, self.say("letter_base_price"), adjusted, taxed]

    @property
    def effect_notes(self) -> list[Markup]:
        late = self._letter.old.late_surcharge or self._letter.new.late_surcharge
        names = "、".join(filter(None, (self.reductions, "遅収料金の加算" if late else "")))
        return [
            self._assumption(),
            self.say("letter_bills") + (self.say("letter_left_out", names=names) if names else NOTHING),
        ]

    def _assumption(self) -> Markup:
        """The one fuel price at which the two are compared."""
        footing = stated_footing(self._trial)
        if not footing:
            return NOTHING
        month = self._letter.priced_in
        source = self.say("letter_priced_in", priced=self._voice.calendar.month(month)) if month else NOTHING
        return self.say("letter_assumption", footing=footing, source=source) + self.say("letter_varies")

    @property
    def size(self) -> int:
        """Roughly how many lines vary, so that the template can choose its type size."""
        tables = sum(len(table.rows) + 3 for table in self.tables)
        opening = len(self.answer.causes) + 2 * len(self.answer.others) + 3 * len(self.corrections)
        return opening + tables + len(self.differences) + 3 * len(self.effects) + len(self.reason) // 40
