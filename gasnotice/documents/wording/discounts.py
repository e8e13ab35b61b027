"""A discount's terms, in words."""

from gasnotice.core.figures import ONE, percent
from gasnotice.core.terms import Basis, Discount, Terms
from gasnotice.documents.wording.formats import number, rounding_words
from gasnotice.inputs.suppliers.schema import DISCOUNT_KEYS

BASES = {basis: DISCOUNT_KEYS["of"].choices[basis] for basis in Basis}


def discount_words(terms: Terms, discount: Discount) -> str:
    """従量料金の3%（1円未満切り捨て、上限500円）, or 1か月110円."""
    notes = []
    if discount.amount:
        amount = number(min(discount.amount, discount.most or discount.amount))
        words = f"1か月{amount}円{'' if terms.prices_include_tax else '（税抜）'}"
        words = words if discount.of is Basis.BILL else f"{BASES[discount.of]}から{words}"
    else:
        words = _rate_words(discount)
        notes.append(rounding_words(discount.rounding, ONE))
        if discount.most:
            notes.append(f"上限{'' if terms.prices_include_tax else '税抜'}{number(discount.most)}円")
    if discount.only_if_used:
        notes.append("ご使用のない月を除く")
    note = "、".join(filter(None, notes))
    return f"{words}（{note}）" if note else words


def _rate_words(discount: Discount) -> str:
    if discount.rate:
        return f"{BASES[discount.of]}の{percent(discount.rate)}"
    rates = "、".join(f"{tier}は{percent(rate)}" for tier, rate in discount.rates or ())
    return f"{BASES[discount.of]}から、ご使用量の区分に応じて{rates}"
