"""The one account of the change from last month, for every document that gives it."""

from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from gasnotice.core.bills import bill
from gasnotice.core.causes import Cause, CauseKind, cause_steps, causes
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.core.revision_effect import through_the_year
from gasnotice.core.who_is_affected import Effect, Group, affected_in_month
from gasnotice.documents.views.households import bill_row, example_usages, usual_usage
from gasnotice.documents.views.revision import ChangedItem, abridged, revised_rules, revised_things
from gasnotice.documents.views.tiers import TierRow, compared_rows
from gasnotice.documents.wording.formats import PRICE_PLACES, number, signed, unbroken
from gasnotice.documents.wording.reasons import Reasons
from gasnotice.documents.wording.rule_shapes import adjustment_name
from gasnotice.documents.wording.subsidy_changes import (
    Phase,
    SubsidyChange,
    announced_subsidy,
    heading,
    subsidy_changes,
)
from gasnotice.documents.wording.voice import NOTHING, Voice
from gasnotice.documents.wording.who_pays_more import WhoPaysMore

REVISION_NAME = "料金改定"


@dataclass(frozen=True)
class Move:
    sign: int
    size: str

    @classmethod
    def of(cls, change: Figure | None, places: int = 0) -> "Move | None":
        return None if change is None else cls(change.sign, number(abs(change), places))

    def word(self, up: str, down: str, same: str = "") -> str:
        return (same, up, down)[self.sign]

    def words(self, than: str = "前月") -> Markup:
        """Up and down go in words, and never as ▲, which a Japanese table uses for a minus."""
        if not self.sign:
            return unbroken(f"{than}と同じです")
        return unbroken(f"{than}より{self.size}円{self.word('高く', '安く')}なります")


@dataclass(frozen=True)
class CauseView:
    """One line between last month's bill and this month's."""

    kind: CauseKind
    name: str
    words: Markup  # a few plain ones
    amount: str  # such as +100円: on the usual bill or, with no tiers, on one m³. It may be words, or empty
    sign: int
    yen: str = ""  # the bare figure on the usual bill; empty with no bills, or for a revision that it escapes
    sentences: tuple[Markup, ...] = ()  # the same at length
    changes: tuple[ChangedItem, ...] = ()  # the main rules that a revision changed
    more: bool = False  # it changed others too


def revision_amount(yen: Figure | None, *, has_others: bool) -> str:
    """A revision's yen in words. It is never 0円, since the revision may still cost someone else."""
    if yen:
        return f"{signed(yen)}円"
    if has_others:
        return "下記参照"
    return "" if yen is None else "増減なし"


class ChangeView:
    def __init__(self, comparison: Comparison, voice: Voice) -> None:
        self._comparison, self._voice = comparison, voice
        self._long, self._brief = Reasons(comparison, voice.say), Reasons(comparison, voice.say_briefly)
        current, previous = comparison.current, comparison.previous
        self._usage = usual_usage(current) if comparison.bands else None
        self.month = voice.calendar.month(previous.month)
        self.table_changed = comparison.table_changed
        self.adjustment_moved = current.adjustment != previous.adjustment
        self.subsidy_moved = (current.subsidy or ZERO) != (previous.subsidy or ZERO)
        self.per_m3 = Move.of(comparison.common_change(), 2)
        self.bill = bill_row(current, comparison, self._usage) if self._usage else None
        self.move = Move.of(comparison.bill_change(self._usage)) if self._usage else None
        self.household = self.move if current.terms.model_usage else None
        self.net_adjustment = (
            "" if comparison.revised else signed(current.net_adjustment - previous.net_adjustment, 2)
        )

    @cached_property
    def causes(self) -> list[CauseView]:
        """The causes, largest first.

        One that leaves the usual bill alone is still named: others may feel it.
        """
        lines = [*self._fuel(), *self._revision(), *self._season(), *self._tax(), *self._subsidies()]
        return sorted(lines, key=lambda line: -abs(self._yen(line.kind)).value)

    @property
    def beyond_fuel(self) -> bool:
        return any(cause.kind is not CauseKind.FUEL for cause in self.causes)

    @property
    def terms_moved(self) -> bool:
        """Whether a cause lies in the terms, and not in the market's figures or a subsidy."""
        return any(cause.kind not in (CauseKind.FUEL, CauseKind.SUBSIDY) for cause in self.causes)

    @property
    def named_causes(self) -> str:
        """Every cause but the fuel, in a phrase such as 料金改定と値引きの終了."""
        changes = {CauseKind.SEASON: "季節の料金の切り替え", CauseKind.TAX: "消費税率の変更"}
        causes = (cause for cause in self.causes if cause.kind is not CauseKind.FUEL)
        names = dict.fromkeys(changes.get(cause.kind, cause.name) for cause in causes)
        return ("と" if len(names) < 3 else "・").join(names)

    @property
    def revised(self) -> bool:
        return any(cause.kind is CauseKind.TERMS for cause in self.causes)

    @cached_property
    def others(self) -> list[Markup]:
        """Who else pays more or less, where the usual bill does not speak for all."""
        than = self._voice.name("last_month")
        return WhoPaysMore(self._comparison, self._voice, than).sentences(self._effects)

    @property
    def others_pay_more(self) -> bool:
        return any(effect.sign > 0 for effect in self._effects)

    @property
    def spread(self) -> Markup:
        """`others`, as one paragraph."""
        return NOTHING.join(self.others)

    @cached_property
    def tiers(self) -> list[TierRow]:
        """This month's prices beside last month's for the same usage."""
        return compared_rows(self._comparison)

    @property
    def basic_changed(self) -> bool:
        return any(row.basic_charge_with_tax != row.previous_basic_charge for row in self.tiers)

    @property
    def prices_redrawn(self) -> bool:
        """Whether last month's prices must stand beside this month's, for the change to be seen."""
        redrawn = any(cause.kind in (CauseKind.TERMS, CauseKind.SEASON) for cause in self.causes)
        return self.basic_changed or (redrawn and bool(self.tiers) and self._comparison.tables_differ)

    @property
    def reasons(self) -> list[Markup]:
        return [*(sentence for cause in self.causes for sentence in cause.sentences), *self.others]

    @property
    def table(self) -> Markup:
        """A sentence saying that the terms were revised or the season turned, for a layout with no list of
        causes.
        """
        return self._long.revision() if self._comparison.revised else self._long.season()

    @property
    def subsidy_changes(self) -> list[Markup]:
        return list(filter(None, map(self._long.subsidy, self._subsidy_changes)))

    @property
    def subsidy_change(self) -> str:
        """How subsidies changed, in a phrase such as 値引きの終了. It is empty if none did."""
        return heading(self._subsidy_changes) if self._subsidy_changes else ""

    @property
    def subsidy_fell(self) -> bool:
        """Then a higher price is not, or not only, the supplier's doing."""
        return any(change.phase not in (Phase.STARTS, Phase.GROWS) for change in self._subsidy_changes)

    def _fuel(self) -> list[CauseView]:
        terms, cause = self._comparison.current.terms, self._found.get(CauseKind.FUEL)
        name = "原料価格" if terms.fuel else adjustment_name(terms)
        return self._line(CauseKind.FUEL, name, self._brief.fuel(cause), self._long.fuel(cause))

    def _revision(self) -> list[CauseView]:
        """All that one revision does is one line, its cap included."""
        cap, restructured = self._long.cap(), self._restructured
        if not (restructured or cap or self._yen(CauseKind.TERMS)):
            return []
        year = [trial for _, trial in through_the_year(self._comparison)]
        things = revised_things(self._comparison, year, self._voice, self._rules) if restructured else ""
        words = self._brief.revised_things(things) + self._brief.cap() + self._brief.supplier_reason()
        yen, shown = self._yen(CauseKind.TERMS), abridged(self._rules)
        line = CauseView(
            CauseKind.TERMS,
            REVISION_NAME,
            words,
            revision_amount(yen if self._usage else None, has_others=bool(self.others)),
            yen.sign,
            yen=signed(yen) if yen else "",
            sentences=tuple(filter(None, (self._long.revision(), cap))),
            changes=shown,
            more=len(shown) < len(self._rules),
        )
        return [line]

    def _season(self) -> list[CauseView]:
        """The season's line. At a revision, a season may be part of the new terms and no cause of its own."""
        if self._comparison.revised and CauseKind.SEASON not in self._felt:
            return []
        return self._line(CauseKind.SEASON, "季節の料金", self._brief.season(), self._long.season())

    def _tax(self) -> list[CauseView]:
        brief, long = self._brief.tax(), self._long.tax()
        if long and not self._revision():
            brief, long = brief + self._brief.supplier_reason(), long + self._long.supplier_reason()
        return self._line(CauseKind.TAX, "消費税", brief, long)

    def _subsidies(self) -> list[CauseView]:
        """The subsidies' lines.

        With no bill to add them up in, those per m³ and flat ones have a line each.
        """
        changes = self._subsidy_changes
        if self._usage:
            return self._subsidy_line(changes)
        flat = self._subsidy_line([change for change in changes if not change.per_m3])
        return [
            *self._subsidy_line([change for change in changes if change.per_m3]),
            *(CauseView(line.kind, line.name, line.words, "", 0, "", line.sentences) for line in flat),
        ]

    def _subsidy_line(self, changes: list[SubsidyChange]) -> list[CauseView]:
        if not changes and not self._usage:
            return []
        brief, long = (NOTHING.join(map(reasons.subsidy, changes)) for reasons in (self._brief, self._long))
        return self._line(CauseKind.SUBSIDY, heading(changes) if changes else "値引き", brief, long)

    def _line(self, kind: CauseKind, name: str, words: Markup, sentence: Markup) -> list[CauseView]:
        """A cause's line, or no line if there is neither an amount nor anything to say."""
        yen = self._yen(kind)
        if not (yen or words or sentence):
            return []
        sentences = (sentence,) if sentence else ()
        if self._usage:
            return [CauseView(kind, name, words, f"{signed(yen)}円", yen.sign, signed(yen), sentences)]
        amount = f"{signed(yen, PRICE_PLACES)}円" if self._per_m3_adds_up else ""
        return [CauseView(kind, name, words, amount, yen.sign, "", sentences)]

    def _yen(self, kind: CauseKind) -> Figure:
        """A cause's effect on the usual bill or, with no tiers, on one m³ with tax."""
        if self._usage:
            kinds = (CauseKind.CAP, kind) if kind is CauseKind.TERMS else (kind,)
            return sum((self._found[each].yen for each in kinds if each in self._found), ZERO)
        now, before = self._comparison.current, self._comparison.previous
        moves = {
            CauseKind.FUEL: now.terms.with_tax(now.adjustment - before.adjustment),
            CauseKind.SUBSIDY: announced_subsidy(before) - announced_subsidy(now),
        }
        return moves.get(kind, ZERO) if self._per_m3_adds_up else ZERO

    @property
    def _per_m3_adds_up(self) -> bool:
        return not (self._comparison.revised or self._comparison.current.prices)

    @cached_property
    def _found(self) -> dict[CauseKind, Cause]:
        return {cause.kind: cause for cause in causes(self._comparison, self._usage)} if self._usage else {}

    @cached_property
    def _effects(self) -> list[Effect]:
        examples = example_usages(self._comparison.current) if self._usage else []
        return affected_in_month(self._comparison, self._usage, examples)

    @cached_property
    def _subsidy_changes(self) -> list[SubsidyChange]:
        return subsidy_changes(self._comparison, self._usage)

    @cached_property
    def _restructured(self) -> bool:
        """Whether a revision did more than move the cap or pass on a new tax rate."""
        now, before = self._comparison.current.terms, self._comparison.previous.terms
        if not self._comparison.revised:
            return False
        if self._rules or CauseKind.TERMS in self._felt:
            return True
        if any(effect.group in (Group.SEASON, Group.TIER) for effect in self._effects):
            return True
        if now.tax_rate != before.tax_rate or self._long.cap():
            return False
        return not self._usage or bool(now.reason and now.reason != before.reason)

    @cached_property
    def _rules(self) -> list[ChangedItem]:
        return revised_rules(self._comparison, self._voice) if self._comparison.revised else []

    @cached_property
    def _felt(self) -> set[CauseKind]:
        """The causes that move a bill at the usual usage, or somewhere in any tier."""
        if not self._usage:
            return set()
        edges = (
            usage for band in self._comparison.bands for usage in ((band.over or ZERO) + ONE, band.up_to)
        )
        usages = [self._usage, ZERO, example_usages(self._comparison.current)[-1], *filter(None, edges)]
        felt, totals = set(), [bill(self._comparison.previous, usage).total for usage in usages]
        for cause, prices in cause_steps(self._comparison):
            before, totals = totals, [bill(prices, usage).total for usage in usages]
            if totals != before:
                felt.add(cause.kind)
        return felt
