"""For each kind of cause, the words that give its old and new value. They are empty if it did not move."""

from collections.abc import Callable

from markupsafe import Markup

from gasnotice.core.calculation import Calculation
from gasnotice.core.causes import Cause
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure, percent
from gasnotice.core.fuel import FuelWorking
from gasnotice.documents.wording.formats import fuel_price, number, price
from gasnotice.documents.wording.subsidy_changes import SubsidyChange
from gasnotice.documents.wording.voice import NOTHING


class Reasons:
    def __init__(self, comparison: Comparison, say: Callable[..., Markup]) -> None:
        """`say` is a voice's `say` for whole sentences, or its `say_briefly` for a few words."""
        self._now, self._before = comparison.current, comparison.previous
        self._revised, self._say = comparison.revised, say

    def fuel(self, cause: Cause | None) -> Markup:
        """A sentence on the fuel price's move.

        Under unchanged terms, it also says why an adjustment stayed as it was.
        """
        now, before = self._now, self._before
        if now.given and before.given:
            after = cause.new if cause and isinstance(cause.new, Figure) else now.adjustment
            if after == before.adjustment or (self._revised and now.terms.adds_up and not cause):
                return NOTHING if self._revised else self._say("reason_flat")
            return self._say(
                "reason_given", before=_per_m3(before, before.adjustment), after=_per_m3(now, after)
            )
        if not (now.fuel and before.fuel):
            return NOTHING
        if self._revised:
            return self._fuel_at_a_revision(now.fuel, before.fuel, cause)
        return self._fuel_moved(now.fuel, before.fuel) or self._fuel_held(now.fuel, before.fuel)

    def _fuel_at_a_revision(self, new: FuelWorking, old: FuelWorking, cause: Cause | None) -> Markup:
        """The two adjustments stand on different bases, so only the averages are compared."""
        alike = new.rule.average_key == old.rule.average_key and not self._now.prices
        after = cause.new if cause else new.average.value if alike else None
        if not isinstance(after, Figure) or after == old.average.value:
            return NOTHING
        moved = "上がり" if after > old.average.value else "下がり"
        sentence = self._say("reason_fuel_price", **_averages(old.average.value, after, old), went=moved)
        return sentence if after == new.average.value else sentence + self._say("reason_old_formula")

    def _fuel_moved(self, new: FuelWorking, old: FuelWorking) -> Markup:
        change = new.adjustment - old.adjustment
        if not change:
            return NOTHING
        start = new.base_price if new.rule.rolling else old.average.value
        reason = self._say(
            "reason_fuel",
            **_averages(start, new.average.value, new),
            moved="上がった" if new.average.value > start else "下がった",
            went="上がり" if new.average.value > start else "下がり",
            amount=_per_m3(self._now, abs(change)),
            direction="上がり" if change.sign > 0 else "下がり",
        )
        reason += self._limit(new, "now")
        return reason if new.rule.rolling else reason + self._limit(old, "before")

    def _fuel_held(self, new: FuelWorking, old: FuelWorking) -> Markup:
        if self._now.terms.run(self._now.month).covers(self._before.month):
            return self._say("reason_held")
        if new.average.value == old.average.value:
            return self._say("reason_flat")
        averages = _averages(old.average.value, new.average.value, new)
        if new.capped and old.capped:
            return self._say("reason_capped", **averages)
        return self._say("reason_dead_band" if new.adjustment_step is None else "reason_small", **averages)

    def _limit(self, fuel: FuelWorking, when: str) -> Markup:
        """Why the adjustment moved by less or more than the fuel did."""
        if fuel.capped and fuel.rule.cap:
            return self._say(f"reason_cap_{when}", cap=number(fuel.rule.cap) + fuel.rule.price_unit)
        return self._say(f"reason_band_{when}") if fuel.adjustment_step is None else NOTHING

    def cap(self) -> Markup:
        new, old = self._now.terms.fuel, self._before.terms.fuel
        if not (new and old) or new.cap == old.cap:
            return NOTHING
        before, after = (fuel_price(rule.cap or ZERO, rule.price_unit) for rule in (old, new))
        if new.price_unit == old.price_unit and old.cap:
            after = number(new.cap or ZERO) + new.currency
        return self._say(_phase("reason_cap", old.cap, new.cap), before=before, after=after)

    def revision(self) -> Markup:
        return self._say("reason_revised") + self.supplier_reason()

    def revised_things(self, things: str) -> Markup:
        return self._say("reason_revised", things=things) if things else NOTHING

    def supplier_reason(self) -> Markup:
        reason = self._now.terms.reason
        return self._say("reason_given_by_supplier", reason=reason) if reason else NOTHING

    def season(self) -> Markup:
        before, season = (
            month.season.name if month.season else "通常" for month in (self._before, self._now)
        )
        if before == season:
            return NOTHING
        return self._say("reason_season", season=season) + self._say("reason_season_before", season=before)

    def tax(self) -> Markup:
        before, after = (percent(month.terms.tax_rate) for month in (self._before, self._now))
        same = self._before.terms.tax_rate == self._now.terms.tax_rate
        return NOTHING if same else self._say("reason_tax", before=before, after=after)

    def subsidy(self, change: SubsidyChange) -> Markup:
        return NOTHING.join(self._say(key, **change.values) for key in change.keys)


def _phase(key: str, before: Figure | None, after: Figure | None) -> str:
    return key if before and after else f"{key}_starts" if after else f"{key}_ends"


def _averages(before: Figure, after: Figure, fuel: FuelWorking) -> dict[str, str]:
    return {"before": fuel_price(before, fuel.rule.price_unit), "after": number(after) + fuel.rule.currency}


def _per_m3(month: Calculation, amount: Figure) -> str:
    return f"{price(amount)}円" + ("" if month.terms.prices_include_tax else "（税抜）")
