"""A discount's terms, in words."""

from gasnotice.core.figures import ONE, percent
from gasnotice.core.terms import Basis, Discount, Terms
from gasnotice.documents.wording.formats import number, rounding_words

BASES = {
    Basis.BILL: "基本料金と従量料金の合計",
    Basis.USAGE: "従量料金",
    Basis.BASE: "基本料金と、基準単位料金で計算した従量料金の合計",
}


def discount_words(terms: Terms, discount: Discount) -> str:
    """従量料金の3%（1円未満切り捨て、上限500円）, or 1か月110円."""
    yen = "円" if terms.prices_include_tax else "円（税抜）"
    if discount.rate is None:
        amount = number(min(filter(None, (discount.amount, discount.most))))
        return (
            f"1か月{amount}{yen}"
            if discount.of is Basis.BILL
            else f"{BASES[discount.of]}から1か月{amount}{yen}"
        )
    notes = [rounding_words(discount.rounding, ONE)]
    if discount.most:
        notes.append(f"上限{'' if terms.prices_include_tax else '税抜'}{number(discount.most)}円")
    note = "、".join(filter(None, notes))
    return f"{BASES[discount.of]}の{percent(discount.rate)}" + (f"（{note}）" if note else "")
