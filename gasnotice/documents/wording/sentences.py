"""The sentences on one month's prices and bills, beside those on its fuel. Each may be empty."""

from markupsafe import Markup

from gasnotice.core.calculation import SUBSIDY_ROUNDING
from gasnotice.core.figures import ONE, percent
from gasnotice.core.terms import ContractSubsidy
from gasnotice.documents.wording.discounts import discount_words
from gasnotice.documents.wording.formats import months_of_year, number, price, rounding_words
from gasnotice.documents.wording.fuel_sentences import FuelSentences
from gasnotice.documents.wording.rule_shapes import adjustment_name, is_cost_plus
from gasnotice.documents.wording.subsidy_changes import flat_amount
from gasnotice.documents.wording.voice import NOTHING


class Sentences(FuelSentences):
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
        return [self._contract_subsidy(scheme) for scheme in self._calculation.contract_subsidies]

    def _contract_subsidy(self, scheme: ContractSubsidy) -> Markup:
        amount = f"{flat_amount(self._terms, scheme)}（税込）"
        if not scheme.carries_over:
            return self._voice.say("contract_subsidy", scheme=scheme.name, amount=amount)
        months = self._voice.calendar.period(scheme.months)
        return self._voice.say("carried_subsidy", scheme=scheme.name, amount=amount, months=months)

    @property
    def discounts(self) -> list[Markup]:
        offers = "、".join(
            f"「{discount.name}」は{discount_words(self._terms, discount)}"
            for discount in self._terms.discounts
        )
        return [self._voice.say("discounts", discounts=offers)] if offers else []

    @property
    def late(self) -> Markup:
        rate, days = self._terms.late_surcharge, self._terms.late_after_days
        if not rate:
            return NOTHING
        return self._voice.say("late", rate=percent(rate), days=f"（{days}日間）" if days else "")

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
    def line_rounding(self) -> Markup:
        words = rounding_words(self._terms.line_rounding, ONE)
        return self._voice.say("line_rounding", rounding=words) if words else NOTHING

    @property
    def unit_price(self) -> list[Markup]:
        """How the adjustment reaches a tier's price, where that is more than adding it."""
        terms, prices = self._terms, self._calculation.prices
        notes = []
        if not terms.fixed and any(price.tier.adjustment_share is not None for price in prices):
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
        return [
            self.season,
            self.line_rounding,
            self.equipment,
            *self.contract_subsidies,
            *self.discounts,
            self.late,
        ]

    def price_sum(self, adjustment: str = "調整額") -> str:
        """The unit price in words. `adjustment` is the layout's name for an ordinary one."""
        terms, name = self._terms, adjustment_name(self._terms)
        parts = [] if is_cost_plus(terms) else ["基準単位料金"]
        if not terms.fixed:
            shared = any(
                tier_price.tier.adjustment_share is not None for tier_price in self._calculation.prices
            )
            parts.append((adjustment if name == "調整額" else name) + (" × 調整割合" if shared else ""))
        return " ＋ ".join(parts) + (" - 値引き額" if self._calculation.subsidy else "")

    def bill(self, unit_price: str = "") -> Markup:
        """The bill in words."""
        terms, name = self._terms, unit_price or self._voice.name("price_name")
        usage = "区分ごとの（{} × ご使用量）の合計" if terms.sliding else "{} × ガスご使用量"
        parts = {
            "基本料金": True,
            f"＋ {usage}": True,
            "＋ 設備料金": terms.equipment_charge is not None,
            "- 割引": terms.discounts,
            "- 定額の値引き": self._calculation.contract_subsidies,
            "＋ 消費税": not terms.prices_include_tax,
        }
        words = [part for part, applies in parts.items() if applies]
        return Markup(" ".join(f'<span class="phrase">{word}</span>' for word in words)).format(name)
