"""Over random pairs of months, every direction and difference that is printed is true of the bills."""

import re
from collections import Counter
from decimal import Decimal

from gasnotice.core.bills import bill
from gasnotice.core.figures import Figure
from tests.documents.reading import DOCUMENTS, Reader, cause_lines, words
from tests.random_tariffs import random_comparisons

PAIRS = 50
FIGURE = r"[-+]?[\d,]+(?:\.\d+)?"
SIGNS = {"高く": 1, "引き上げ": 1, "上が": 1, "安く": -1, "引き下げ": -1, "下が": -1}
USAGES = [Decimal(usage) for usage in (*range(0, 41), 60, 100)]


def value(text):
    return Decimal(text.replace(",", ""))


def total(month, usage):
    return Decimal(str(bill(month, Figure.of(str(usage))).total))


def price(month, usage):
    """With tax, of the last m³."""
    return Decimal(str(bill(month, Figure.of(str(usage))).blocks[-1].price.unit_price_with_tax))


def change(pair, usage):
    return total(pair.current, usage) - total(pair.previous, usage)


def sign(amount):
    return (amount > 0) - (amount < 0)


def within(usages):
    """The least and the greatest usage that a printed range names."""
    figures = [value(figure) for figure in re.findall(r"[\d,]+(?:\.\d+)?", usages)] or [Decimal(0)]
    low = 0 if "以下" in usages else figures[0] + (Decimal("0.5") if "超え" in usages else 0)
    return low, max(low, 100) if re.search("以上|超える|すべて", usages) else figures[-1]


def the_usual_bill(pair, text, html):
    pattern = (
        rf"月({FIGURE})㎥(?:で|のガス料金は)({FIGURE})円.{{0,22}}?(?:より({FIGURE})円(高く|安く)|と同じ)"
    )
    for usage, paid, size, way in re.findall(pattern, text):
        assert value(paid) == total(pair.current, usage)
        assert change(pair, usage) == (value(size) * SIGNS[way] if way else 0)
        yield


def the_causes(pair, text, html):
    amounts = [value(line.amount[:-1]) for line in cause_lines(html) if line.amount.endswith("円")]
    if amounts:
        assert sum(amounts) == change(pair, re.search(rf"月({FIGURE})㎥(?:の場合|のガス料金は)", text)[1])
        assert amounts == sorted(amounts, key=abs, reverse=True)
        yield


def the_fuel(pair, text, html):
    pattern = rf"({FIGURE})円から({FIGURE})円に(上が|下が)ったため、"
    pattern += rf"調整額が1㎥あたり({FIGURE})円.{{0,4}}(上が|下が)"
    for old, new, moved, size, way in re.findall(pattern, text):
        assert value(new) == value(str(pair.current.fuel.average.value))
        assert sign(value(new) - value(old)) == SIGNS[moved]
        assert value(size) * SIGNS[way] == value(str(pair.current.adjustment - pair.previous.adjustment))
        yield


def the_turns(pair, text, html):
    slack = 11 if "端数処理により" in text else 0  # the coarsest rounding, with tax
    for usages, way in re.findall(rf"({FIGURE}(?:～{FIGURE})?㎥(?:以上|以下)?)では(高く|安く)", text):
        low, high = within(usages)
        assert all(change(pair, usage) * SIGNS[way] >= -slack for usage in USAGES if low <= usage <= high)
        assert sign(change(pair, high if "以下" in usages else low)) == SIGNS[way]
        yield


def no_turn_is_hidden(pair, text, html):
    changes = [change(pair, usage) for usage in USAGES[::4]]
    if min(changes) < -11 and max(changes) > 11:
        assert re.search("ご使用量(により|が月)", text)
        yield


def the_compared_prices(pair, text, html):
    for table in re.findall(r'<table class="compared.*?</table>', html):
        for row in re.findall(r'<th scope="row">.*?　(.*?)</th>(.*?)</tr>', table):
            _, prices, difference = map(words, re.findall("<td.*?</td>", row[1]))
            figures = [value(figure) for figure in re.findall(FIGURE, prices)]
            for usage in within(words(row[0])):
                assert (figures[0], figures[-1]) == (price(pair.previous, usage), price(pair.current, usage))
            assert value(difference.removesuffix("円")) == figures[-1] - figures[0]
            yield


def the_tables_of_bills(pair, text, html):
    cell = rf"<td[^>]*>({FIGURE})円</td>"
    pattern = rf">({FIGURE})㎥</t[hd]>{cell}(?:{cell})?{cell}</tr>"
    for usage, paid, _, difference in re.findall(pattern, html.partition('id="bill"')[0]):
        assert (value(paid), value(difference)) == (total(pair.current, usage), change(pair, usage))
        yield


def the_release_lead(pair, text, html):
    for size, untaxed, way in re.findall(rf"比べて1㎥あたり({FIGURE})円(（税抜）)?(引き上げ|引き下げ)", text):
        rate = 1 + value(str(pair.current.terms.tax_rate)) if untaxed else 1
        for usage in USAGES[::6]:
            assert price(pair.current, usage) - price(pair.previous, usage) == value(size) * SIGNS[way] * rate
        yield


def the_basic_charge(pair, text, html):
    if "基本料金が変わることはありません" in text:
        for usage in map(Figure.of, range(0, 41, 3)):
            now, before = (
                month.terms.with_tax(bill(month, usage).lines[0].amount)
                for month in (pair.current, pair.previous)
            )
            assert now == before
        yield


CLAIMS = (
    *(the_usual_bill, the_causes, the_fuel, the_turns, no_turn_is_hidden),
    *(the_compared_prices, the_tables_of_bills, the_release_lead, the_basic_charge),
)


def test_every_printed_direction_and_difference_is_true(tmp_path):
    pairs, seen = random_comparisons(tmp_path, PAIRS), Counter()
    reader = Reader(tmp_path / "data")
    for index, pair in enumerate(pairs):
        for document in ("handout", DOCUMENTS[index % 3], *["site"] * (index % 5 == 0)):
            html = reader.html(document, f"a{index}", "2026-04")
            text = words(html)
            for claim in CLAIMS:
                seen[claim] += len(list(claim(pair, text, html)))
    assert [claim.__name__ for claim in CLAIMS if not seen[claim]] == []
