"""The sentences that say who else pays more or less, and how much."""

from collections.abc import Sequence

from markupsafe import Markup

from gasnotice.core.break_even import UsageRange
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import ZERO, Figure, percent
from gasnotice.core.who_is_affected import Effect, Group
from gasnotice.documents.wording.formats import fuel_price, months_in_order, number, price
from gasnotice.documents.wording.voice import NOTHING, Voice


class WhoPaysMore:
    def __init__(self, comparison: Comparison, voice: Voice, than: str) -> None:
        """`than` is what the earlier side of the comparison is called."""
        self._comparison, self._voice, self._than = comparison, voice, than
        self._new, self._old = comparison.current.terms, comparison.previous.terms

    def sentences(self, effects: Sequence[Effect]) -> list[Markup]:
        """One for each group, in the order of the effects. All usages share one."""
        by_usage = [effect for effect in effects if effect.group is Group.USAGE]
        found = []
        for effect in effects:
            if effect.group is not Group.USAGE:
                found.append(self._sentence(effect))
            elif effect is by_usage[0]:
                found.append(self._usages(by_usage))
        return list(filter(None, found))

    def _usages(self, effects: list[Effect]) -> Markup:
        say = self._voice.say
        # Examples follow their ranges, smallest first; one that belongs to no range comes last.
        effects = sorted(effects, key=lambda effect: (effect.usages is None, effect.usage or ZERO))
        ranges = [effect.usages for effect in effects if effect.usages]
        if ranges:
            words = "、".join(f"{_range(each)}では{'高く' if each.sign > 0 else '安く'}" for each in ranges)
            lead = say("spread_mixed" if len(ranges) > 1 else "spread_partial", usages=words)
        else:
            lead = say("spread_uneven")
        examples = {effect.usage: say("others_example", bill=self._bill(effect)) for effect in effects}
        rounding = say("spread_rounding") if ranges and not self._comparison.rounded_alike else NOTHING
        return lead + NOTHING.join(examples.values()) + rounding

    def _sentence(self, effect: Effect) -> Markup:
        say = self._voice.say
        match effect.group:
            case Group.DISCOUNT:
                names = "と".join(f"「{name}」" for name in effect.names)
                return say(self._discount_key(effect.names), discount=names, bill=self._bill(effect))
            case Group.LATE:
                rate = self._new.late_surcharge
                if not rate:
                    return say("others_late_ends", bill=self._bill(effect))
                return say("others_late", rate=percent(rate), bill=self._bill(effect))
            case Group.LATE_SOONER:
                return say(
                    "others_late_sooner",
                    before=str(self._old.late_after_days),
                    after=str(self._new.late_after_days),
                    bill=self._bill(effect, "期間内のお支払い"),
                )
            case Group.SEASON:
                season = self._new.season(effect.months[0])
                months = f"{months_in_order(month.number for month in effect.months)}検針分"
                when = f"{season.name}（{months}）" if season else months
                return say("others_season", when=when, bill=self._bill(effect, "改定前"))
            case Group.TIER:
                return say("others_tier", tiers="".join(f"「{name}」" for name in effect.names))
            case Group.EQUIPMENT:
                return say("others_equipment", bill=self._bill(effect))
            case Group.COEFFICIENT:
                new, old = (terms.fuel and terms.fuel.coefficient for terms in (self._new, self._old))
                return say(
                    "others_coefficient", direction="大きく" if new and old and new > old else "小さく"
                )
            case Group.CAP:
                return self._cap(effect)
            case _:
                return say("others_floating")

    def _discount_key(self, names: tuple[str, ...]) -> str:
        old, new = ({discount.name for discount in terms.discounts} for terms in (self._old, self._new))
        if new.isdisjoint(names):
            return "others_discount_ends"
        return "others_discount_starts" if old.isdisjoint(names) else "others_discount"

    def _cap(self, effect: Effect) -> Markup:
        rule = self._old.fuel
        assert rule and rule.cap
        sentence = self._voice.say("others_cap", cap=fuel_price(rule.cap, rule.price_unit))
        if effect.fuel_price is None:
            return sentence
        average = number(effect.fuel_price) + rule.currency
        bill = (
            self._bill(effect, "") if effect.usage else f"1㎥あたり{price(effect.yen or ZERO)}円高くなります"
        )
        return sentence + self._voice.say("others_cap_example", price=average, bill=bill)

    def _bill(self, effect: Effect, than: str | None = None) -> str:
        """月10㎥で3月検針分より55円高くなります, with what a revision adds where that is not the whole."""
        if effect.usage is None:
            return _at_any_usage(effect, than or "改定前")
        than, yen = self._than if than is None else than, effect.yen or ZERO
        words = _moves(yen) if yen else "同じです"
        words = f"月{number(effect.usage)}㎥で{than and than + ('より' if yen else 'と')}{words}"
        if effect.of_revision.sign > 0 and effect.of_revision != yen:
            words += f"（料金改定の分だけでは{_moves(effect.of_revision)}）"
        return words


def _at_any_usage(effect: Effect, than: str) -> str:
    if effect.yen:
        return f"{than}より1か月あたり{_moves(effect.yen)}"
    way = "高く" if effect.sign > 0 else "安く"
    return f"{than}より{way}{'なることがあります' if effect.group is Group.DISCOUNT else 'なります'}"


def _moves(yen: Figure) -> str:
    return f"{number(abs(yen))}円{'高く' if yen.sign > 0 else '安く'}なります"


def _range(usages: UsageRange) -> str:
    first = number(usages.first)
    if usages.last is None:
        return f"{first}㎥以上"
    if usages.last == usages.first:
        return f"{first}㎥"
    return f"{first}～{number(usages.last)}㎥" if usages.first else f"{number(usages.last)}㎥以下"
