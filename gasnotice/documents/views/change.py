"""The one account of the change from last month, for every document that gives it."""

from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from gasnotice.core.causes import CauseKind, causes
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ONE, ZERO, Figure
from gasnotice.documents.views.households import bill_row, example_usages, usual_usage
from gasnotice.documents.views.revision import ChangedItem, abridged, revised_prices, revised_rules
from gasnotice.documents.views.tiers import TierRow, compared_rows
from gasnotice.documents.wording.formats import number, signed, unbroken
from gasnotice.documents.wording.reasons import Reasons
from gasnotice.documents.wording.rule_shapes import adjustment_name
from gasnotice.documents.wording.voice import NOTHING, Voice
from gasnotice.documents.wording.who_pays_more import spread

CAUSE_NAMES = {
    CauseKind.FUEL: "原料価格",
    CauseKind.CAP: "上限の変更",
    CauseKind.TERMS: "料金改定",
    CauseKind.SEASON: "季節の料金",
    CauseKind.TAX: "消費税",
    CauseKind.SUBSIDY: "値引き",
}
_IN_THE_TABLE = {CauseKind.SEASON, CauseKind.TAX}  # these too can move the table's prices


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
    kind: CauseKind
    name: str
    yen: str  # with its sign, on the usual bill; empty if there are no bills to compare
    sentences: tuple[Markup, ...]
    changes: tuple[ChangedItem, ...] = ()  # the main ones of a revision
    more: bool = False  # it made others too


class ChangeView:
    def __init__(self, comparison: Comparison, voice: Voice) -> None:
        self._comparison, self._voice, self._reasons = comparison, voice, Reasons(comparison, voice)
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
        """Largest first. One that leaves the usual bill alone is still named: others may feel it."""
        found = {cause.kind: cause for cause in causes(self._comparison, self._usage)} if self._usage else {}
        reasons, terms = self._reasons, self._comparison.current.terms
        sentences = {
            CauseKind.FUEL: [reasons.fuel(found.get(CauseKind.FUEL))],
            CauseKind.CAP: [reasons.cap()],
            CauseKind.TERMS: [reasons.revision()] if self._restructured else [],
            CauseKind.SEASON: [reasons.season()] if self._season_turned else [],
            CauseKind.TAX: [reasons.tax()],
            CauseKind.SUBSIDY: self.subsidy_changes,
        }
        names = CAUSE_NAMES if terms.fuel else CAUSE_NAMES | {CauseKind.FUEL: adjustment_name(terms)}
        return [
            CauseView(
                kind,
                names[kind],
                signed(found[kind].yen if kind in found else ZERO) if self._usage else "",
                tuple(filter(None, sentences[kind])),
                *(self._revision_rows() if kind is CauseKind.TERMS else ((), False)),
            )
            for kind in dict.fromkeys((*found, *sentences))
            if kind in found or any(sentences[kind])
        ]

    @property
    def beyond_fuel(self) -> bool:
        return any(cause.kind is not CauseKind.FUEL for cause in self.causes)

    @property
    def terms_moved(self) -> bool:
        """Whether a cause lies in the terms, and not in the market's figures or a subsidy."""
        return any(cause.kind not in (CauseKind.FUEL, CauseKind.SUBSIDY) for cause in self.causes)

    @cached_property
    def spread(self) -> Markup:
        """Who pays more and who less, where the usual bill does not speak for all."""
        if self._usage and self._comparison.beyond_fuel:
            return spread(self._comparison, self._usage, self._voice)
        return NOTHING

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
        return self.basic_changed or (redrawn and bool(self.tiers))

    @property
    def reasons(self) -> list[Markup]:
        return [
            *(sentence for cause in self.causes for sentence in cause.sentences),
            *filter(None, [self.spread]),
        ]

    @property
    def table(self) -> Markup:
        """That the terms were revised or the season turned, for a layout with no list of causes."""
        return self._reasons.revision() if self._comparison.revised else self._reasons.season()

    @property
    def subsidy_changes(self) -> list[Markup]:
        return list(filter(None, [self._reasons.subsidy(), *self._reasons.flat_subsidies(self._usage)]))

    @property
    def _restructured(self) -> bool:
        """Whether a revision did more than move the cap or pass on a new tax rate."""
        now, before = self._comparison.current.terms, self._comparison.previous.terms
        if not self._comparison.revised:
            return False
        if now.reason and now.reason != before.reason:
            return True
        return bool(self._rules) or CauseKind.TERMS in self._felt or not self._usage

    @cached_property
    def _rules(self) -> list[ChangedItem]:
        return revised_rules(self._comparison, self._voice.calendar)

    def _revision_rows(self) -> tuple[tuple[ChangedItem, ...], bool]:
        """The main ones, and whether any is left out."""
        prices: list[ChangedItem] = []
        others, moved_by_another = False, CauseKind.TERMS not in self._felt and self._felt & _IN_THE_TABLE
        if self._usage and not moved_by_another:
            prices, others = revised_prices(self._comparison, self._usage)
        shown = abridged(prices + self._rules)
        return shown, others or len(shown) < len(prices + self._rules)

    @property
    def _season_turned(self) -> bool:
        """At a revision, a season may be part of the new terms and no cause of its own."""
        return not self._comparison.revised or CauseKind.SEASON in self._felt

    @cached_property
    def _felt(self) -> set[CauseKind]:
        """The causes that move a bill at the usual usage, or somewhere in any tier."""
        if not self._usage:
            return set()
        edges = (
            usage for band in self._comparison.bands for usage in ((band.over or ZERO) + ONE, band.up_to)
        )
        usages = {self._usage, ZERO, example_usages(self._comparison.current)[-1], *filter(None, edges)}
        return {cause.kind for usage in usages for cause in causes(self._comparison, usage)}
