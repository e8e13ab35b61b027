"""The sentences on how one month's adjustment is made. Each is empty where it does not apply."""

from markupsafe import Markup

from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import percent
from gasnotice.documents.wording.formats import number
from gasnotice.documents.wording.rule_shapes import per_hundred, shares, window_words
from gasnotice.documents.wording.voice import NOTHING, Voice

_BOLD = Markup("<b>{}</b>")


class FuelSentences:
    def __init__(self, calculation: Calculation, voice: Voice) -> None:
        self._calculation, self._terms, self._voice = calculation, calculation.terms, voice
        self._fuel = calculation.fuel

    @property
    def shares(self) -> Markup:
        blend = shares(self._fuel.rule) if self._fuel else ""
        return self._voice.say("shares", shares=blend) if blend else NOTHING

    @property
    def cap_rule(self) -> Markup:
        if not self._fuel or self._fuel.rule.cap is None:
            return NOTHING
        rule = self._fuel.rule
        cap, yen = number(self._fuel.rule.cap), rule.currency
        if rule.cap_ratio is None or rule.rolling:  # a base that moves has no one ratio to the cap
            return self._voice.say("cap", cap=cap + rule.price_unit)
        ratio = percent(rule.cap_ratio)
        sign = "＝" if rule.base_price * rule.cap_ratio == rule.cap else "≒"
        working = f"{number(rule.base_price)}{yen} × {ratio} {sign} {cap}{yen}"
        return self._voice.say("cap_ratio", ratio=ratio, working=working)

    @property
    def cap(self) -> Markup:
        fuel = self._fuel
        if not (fuel and fuel.rule.cap and fuel.capped):
            return self.cap_rule
        binds = self._voice.say("cap_binds", cap=number(fuel.rule.cap) + fuel.rule.price_unit)
        return self.cap_rule + _BOLD.format(binds)

    @property
    def dead_band_rule(self) -> Markup:
        fuel = self._fuel
        if not fuel or (band := fuel.rule.dead_band) is None:
            return NOTHING
        size = number(band.amount(fuel.base_price)) + fuel.rule.price_unit
        return self._voice.say(
            "dead_band" if band.inclusive else "dead_band_below",
            band=f"{percent(band.size)}（{size}）" if band.relative else size,
        )

    @property
    def dead_band(self) -> Markup:
        if not self._fuel or self._fuel.adjustment_step:
            return self.dead_band_rule
        return self.dead_band_rule + _BOLD.format(self._voice.say("dead_band_holds"))

    @property
    def rolling(self) -> Markup:
        return self._voice.say("rolling") if self._terms.adds_up else NOTHING

    @property
    def sources(self) -> Markup:
        """Who publishes the market figures, where the terms say."""
        names: dict[str, list[str]] = {}
        for each in self._terms.inputs:
            if each.source:
                names.setdefault(each.source, []).append(each.label or each.name)
        if not names:
            return NOTHING
        if len(names) == 1 and all(each.source for each in self._terms.inputs):
            return self._voice.say("sources", sources=next(iter(names)))
        words = "、".join(f"{'・'.join(inputs)}は{source}" for source, inputs in names.items())
        return self._voice.say("sources", sources=words)

    @property
    def run(self) -> Markup:
        if not self._starts:
            return NOTHING
        run = self._terms.own_run(self._calculation.month)
        if run.length == 1:
            return self._voice.say("run_of_one", months=self.frequency)
        return self._voice.say("run", months=self.frequency, run=self._voice.calendar.period(run))

    @property
    def frequency(self) -> str:
        return "毎年" + "・".join(f"{month}月" for month in self._starts) + "に" if self._starts else "毎月"

    @property
    def _starts(self) -> list[int]:
        """The months in which the adjustment is made anew, unless that is all of them."""
        starts = self._fuel.rule.adjustment_months if self._fuel else None
        return sorted(starts) if starts and len(starts) < 12 else []

    @property
    def provisional(self) -> Markup:
        month, period = self._calculation, self._voice.calendar.period
        quotes = [
            (reading.input.label or reading.input.name, quote)
            for reading in month.readings
            for quote in reading.quotes
        ]
        if month.subsidy_quote and month.subsidy:
            quotes.append(("値引き額", month.subsidy_quote))
        names = [f"{name}（{period(quote.period)}）" for name, quote in quotes if quote.provisional]
        return self._voice.say("provisional", inputs="、".join(names)) if names else NOTHING

    def rate(self, key: str = "rate") -> Markup:
        """How far a change moves the price. `key` names the layout's sentence for a taxed coefficient."""
        if not self._fuel:
            return NOTHING
        found = per_hundred(self._fuel.rule)
        if found is None:
            return self._voice.say("rate_by_formula")
        coefficient, taxed = found
        factor = self._terms.tax_factor
        return self._voice.say(
            key if taxed else "rate_untaxed",
            coefficient=number(coefficient),
            with_tax=number(coefficient * factor),
            factor=number(factor),
        )

    @property
    def windows(self) -> list[Markup]:
        """A line for each input: the months that it is taken from."""
        return [
            self._voice.say(
                "window" if source.window.first == source.window.last else "window_mean",
                input=source.label or source.name,
                start=self._counted_from,
                window=window_words(source.window),
            )
            for source in (self._fuel.rule.inputs if self._fuel else ())
        ]

    @property
    def window_summary(self) -> Markup:
        """The inputs' months in one sentence, if they all share them."""
        inputs = self._terms.inputs
        if not self._fuel or len({source.window for source in inputs}) > 1:
            return NOTHING
        names = "・".join(source.label or source.name for source in inputs)
        return self._voice.say(
            "release_window", start=self._counted_from, window=window_words(inputs[0].window), inputs=names
        )

    @property
    def _counted_from(self) -> str:
        return "調整する月" if self._starts else "検針月"
