"""The sentences that are true of one month's rule. Each is empty where it does not apply."""

from markupsafe import Markup

from gasnotice.core.bills import discount
from gasnotice.core.calculation import SUBSIDY_ROUNDING, Calculation
from gasnotice.core.figures import ONE, percent
from gasnotice.documents.wording.formats import months_of_year, number, price, rounding_words
from gasnotice.documents.wording.rule_shapes import per_hundred, shares, window_words
from gasnotice.documents.wording.voice import Voice

NOTHING = Markup("")


class Sentences:
    def __init__(self, calculation: Calculation, voice: Voice) -> None:
        self._calculation, self._terms, self._voice = calculation, calculation.terms, voice

    @property
    def shares(self) -> Markup:
        blend = shares(self._terms)
        return self._voice.say("shares", shares=blend) if blend else NOTHING

    @property
    def cap(self) -> Markup:
        terms = self._terms
        if terms.cap is None:
            return NOTHING
        cap, yen = number(terms.cap), terms.price_unit.partition("/")[0]
        if terms.cap_ratio is None:
            note = self._voice.say("cap", cap=cap + terms.price_unit)
        else:
            ratio = percent(terms.cap_ratio)
            sign = "＝" if terms.base_price * terms.cap_ratio == terms.cap else "≒"
            working = f"{number(terms.base_price)}{yen} × {ratio} {sign} {cap}{yen}"
            note = self._voice.say("cap_ratio", ratio=ratio, working=working)
        if self._calculation.capped:
            note += Markup("<b>{}</b>").format(self._voice.say("cap_binds", cap=cap + terms.price_unit))
        return note

    @property
    def dead_band(self) -> Markup:
        terms, band = self._terms, self._terms.dead_band
        if band is None:
            return NOTHING
        size = number(band.amount(terms.base_price)) + terms.price_unit
        note = self._voice.say("dead_band", band=f"{percent(band.size)}（{size}）" if band.relative else size)
        if self._calculation.adjustment_step is None:
            note += Markup("<b>{}</b>").format(self._voice.say("dead_band_holds"))
        return note

    @property
    def run(self) -> Markup:
        starts = self._terms.adjustment_months
        if not starts or len(starts) == 12:
            return NOTHING
        run = self._voice.calendar.period(self._terms.run(self._calculation.month))
        return self._voice.say("run", months=self.frequency, run=run)

    @property
    def frequency(self) -> str:
        starts = self._terms.adjustment_months
        if not starts or len(starts) == 12:
            return "毎月"
        return "毎年" + "・".join(f"{month}月" for month in sorted(starts)) + "に"

    def rate(self, key: str = "rate") -> Markup:
        """How far a change moves the price. `key` names the layout's sentence for a taxed coefficient."""
        found = per_hundred(self._terms)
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
            for source in self._terms.inputs
        ]

    @property
    def window_summary(self) -> Markup:
        """The same in one sentence, if the inputs share their months."""
        inputs = self._terms.inputs
        if len({source.window for source in inputs}) > 1:
            return NOTHING
        names = "・".join(source.label or source.name for source in inputs)
        return self._voice.say(
            "release_window", start=self._counted_from, window=window_words(inputs[0].window), inputs=names
        )

    @property
    def _counted_from(self) -> str:
        return "調整する月" if self.run else "検針月"

    def subsidy(self, key: str) -> Markup:
        """The sentence `key`, with the subsidy as it was announced, tax included."""
        quote = self._calculation.subsidy_quote
        if not quote or not quote.figure:
            return NOTHING
        return self._voice.say(key, subsidy=number(quote.figure))

    @property
    def subsidy_before_tax(self) -> Markup:
        quote, subsidy = self._calculation.subsidy_quote, self._calculation.subsidy
        if self._terms.prices_include_tax or not quote or not subsidy:
            return NOTHING
        return self._voice.say(
            "subsidy_before_tax",
            subsidy=number(quote.figure),
            factor=price(self._terms.tax_factor),
            amount=number(subsidy),
            rounding=rounding_words(SUBSIDY_ROUNDING, subsidy),
        )

    @property
    def contract_subsidies(self) -> list[Markup]:
        terms = self._terms
        return [
            self._voice.say(
                "contract_subsidy",
                scheme=scheme.name,
                amount=f"{number(discount(terms, scheme))}円（税抜{number(scheme.amount)}円）"
                if terms.prices_include_tax
                else f"{number(scheme.amount)}円（税抜）",
            )
            for scheme in self._calculation.contract_subsidies
        ]

    @property
    def pricing(self) -> Markup:
        if len(self._calculation.prices) < 2:
            return NOTHING
        return self._voice.say("sliding" if self._terms.sliding else "whole")

    @property
    def season(self) -> Markup:
        season = self._calculation.season
        return (
            self._voice.say("season", season=season.name, months=months_of_year(season.months))
            if season
            else NOTHING
        )

    @property
    def equipment(self) -> Markup:
        charge = self._terms.equipment_charge
        if charge is None:
            return NOTHING
        return self._voice.say(
            "equipment", amount=f"{number(self._terms.with_tax(charge))}円（税込）" if charge else "0円"
        )

    @property
    def unit_price(self) -> list[Markup]:
        """How the adjustment reaches a tier's price, where that is more than adding it."""
        terms, prices = self._terms, self._calculation.prices
        notes = []
        if any(price.tier.adjustment_share is not None for price in prices):
            notes.append(self._voice.say("adjustment_share"))
        if words := rounding_words(terms.unit_price_rounding, ONE):
            notes.append(self._voice.say("unit_price_rounding", rounding=words))
        if prices and not terms.prices_include_tax:
            words = rounding_words(terms.with_tax_rounding, ONE)
            notes.append(self._voice.say("tax_added", rate=percent(terms.tax_rate)))
            notes[-1] += self._voice.say("with_tax_rounding", rounding=words) if words else NOTHING
        return notes

    @property
    def charges(self) -> list[Markup]:
        """What a reader of the tier table needs beside it."""
        return [self.season, self.equipment, *self.contract_subsidies]

    def bill(self, unit_price: str = "単位料金") -> Markup:
        """The bill in words."""
        terms = self._terms
        usage = "区分ごとの（{} × ご使用量）の合計" if terms.sliding else "{} × ガスご使用量"
        parts = ["基本料金", usage, *["設備料金"] * (terms.equipment_charge is not None)]
        less = ["- 定額の値引き"] * bool(self._calculation.contract_subsidies)
        words = [parts[0], *(f"＋ {part}" for part in parts[1:]), *less]
        words += ["＋ 消費税"] * (not terms.prices_include_tax)
        return Markup(" ".join(f'<span class="phrase">{word}</span>' for word in words)).format(unit_price)
