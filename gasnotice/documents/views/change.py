"""The change from last month, in figures and in plain words."""

from dataclasses import dataclass

from markupsafe import Markup

from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure
from gasnotice.documents.wording.formats import number, price, signed
from gasnotice.documents.wording.voice import Voice


@dataclass(frozen=True)
class Move:
    sign: int
    size: str

    @classmethod
    def of(cls, change: Figure | None, places: int = 0) -> "Move | None":
        return None if change is None else cls(change.sign, number(abs(change), places))

    def word(self, up: str, down: str, same: str = "") -> str:
        return (same, up, down)[self.sign]


class ChangeView:
    def __init__(self, comparison: Comparison, voice: Voice) -> None:
        self._comparison, self._voice = comparison, voice
        current, previous = comparison.current, comparison.previous
        self.table_changed = comparison.table_changed
        self.per_m3 = Move.of(comparison.common_change(), 2)
        usage = current.terms.model_usage
        self.household = Move.of(comparison.bill_change(usage)) if usage else None
        self.net_adjustment = (
            "" if comparison.revised else signed(current.net_adjustment - previous.net_adjustment, 2)
        )

    @property
    def reasons(self) -> list[Markup]:
        return [
            reason
            for reason in (self.table, self._fuel(), self._subsidy(), *self._flat_subsidies_ended())
            if reason
        ]

    @property
    def table(self) -> Markup:
        """That the terms were revised or the season turned, if so."""
        season = self._comparison.current.season
        if self._comparison.revised:
            return self._voice.say("reason_revised")
        if not self.table_changed:
            return Markup("")
        return self._voice.say("reason_season", season=season.name if season else "通常")

    @property
    def subsidy_changes(self) -> list[Markup]:
        """Last month's subsidies that have changed or ended, so that the fuel is not taken for the cause."""
        had_one = self._comparison.previous.subsidy
        return [*([self._subsidy()] if had_one else []), *self._flat_subsidies_ended()]

    def _fuel(self) -> Markup:
        now, before, say = self._comparison.current, self._comparison.previous, self._voice.say
        if self._comparison.revised:  # the two adjustments stand on different bases
            return Markup("")
        unit = now.terms.price_unit
        averages = {"before": number(before.average.value) + unit, "after": number(now.average.value) + unit}
        trend, change = (now.average.value - before.average.value).sign, now.adjustment - before.adjustment
        if change:
            amount = f"{price(abs(change))}円" + "（税抜）" * (not now.terms.prices_include_tax)
            direction = "上がり" if change.sign > 0 else "下がり"
            moved = "上がった" if trend > 0 else "下がった"
            reason = say("reason_fuel", **averages, moved=moved, amount=amount, direction=direction)
            return reason + self._limit(now, "now") + self._limit(before, "before")
        if now.terms.run(now.month).covers(before.month):
            return say("reason_held")
        if not trend:
            return say("reason_flat")
        if now.capped and before.capped:
            return say("reason_capped", **averages)
        return say("reason_dead_band" if now.adjustment_step is None else "reason_small", **averages)

    def _limit(self, month: Calculation, when: str) -> Markup:
        """Why the adjustment moved by less or more than the fuel did."""
        if month.capped and month.terms.cap:
            return self._voice.say(f"reason_cap_{when}", cap=number(month.terms.cap) + month.terms.price_unit)
        return self._voice.say(f"reason_band_{when}") if month.adjustment_step is None else Markup("")

    def _subsidy(self) -> Markup:
        now, before = (
            month.subsidy_quote.figure if month.subsidy_quote else ZERO
            for month in (self._comparison.current, self._comparison.previous)
        )
        if now == before:
            return Markup("")
        key = (
            "reason_subsidy" if now and before else "reason_subsidy_starts" if now else "reason_subsidy_ends"
        )
        return self._voice.say(
            key, subsidy_name=self._voice.plain("subsidy_name"), before=number(before), after=number(now)
        )

    def _flat_subsidies_ended(self) -> list[Markup]:
        running = {scheme.name for scheme in self._comparison.current.contract_subsidies}
        return [
            self._voice.say("reason_contract_subsidy_ends", scheme=scheme.name)
            for scheme in self._comparison.previous.contract_subsidies
            if scheme.name not in running
        ]
