"""Over random histories, whoever pays more is told, and every printed direction and amount is true.

Set HISTORIES and SEED in the environment for a longer search.
"""

import os
import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import product
from random import Random

from gasnotice.core.bills import bill
from gasnotice.core.calculation import priced, stated
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from tests.documents.reading import DOCUMENTS, Reader, cause_lines, words
from tests.helpers import Office
from tests.random_tariffs import random_comparisons

HISTORIES, SEED = int(os.environ.get("HISTORIES", 32)), int(os.environ.get("SEED", 2026))
FIGURE = r"[-+]?[\d,]+(?:\.\d+)?"
SIGNS = {"高く": 1, "引き上げ": 1, "上が": 1, "安く": -1, "引き下げ": -1, "下が": -1}
USAGES = [Decimal(usage) for usage in (*range(0, 41), 60, 100)]
ROUNDING = 11  # yen: the coarsest rounding, with tax
BILL = rf"月({FIGURE})㎥で(?:3月検針分|改定前)?(?:より)?(?:({FIGURE})円(高く|安く)|と同じ)"


def value(text):
    return Decimal(text.replace(",", ""))


def total(month, usage, discounts=(), late=False):
    made = bill(month, Figure.of(str(usage)), discounts)
    return Decimal(str(made.late_total if late and made.late_total else made.total))


def price(month, usage):
    """With tax, of the last m³."""
    return Decimal(str(bill(month, Figure.of(str(usage))).blocks[-1].price.unit_price_with_tax))


def change(pair, usage, *contract):
    return total(pair.current, usage, *contract) - total(pair.previous, usage, *contract)


def amount(size, way):
    return value(size) * SIGNS[way] if way else 0


def others(html):
    """The sentences on who else is affected."""
    return [words(line) for line in re.findall(r"<p(?: class=.note.><b)?>・(.*?)</p>", html)]


def sign(amount):
    return (amount > 0) - (amount < 0)


def within(usages):
    """The least and the greatest usage that a printed range names."""
    figures = [value(figure) for figure in re.findall(r"[\d,]+(?:\.\d+)?", usages)] or [Decimal(0)]
    low = 0 if "以下" in usages else figures[0] + (Decimal("0.5") if "超え" in usages else 0)
    return low, max(low, 100) if re.search("以上|超える|すべて", usages) else figures[-1]


def the_usual_bill(pair, text, html):
    pattern = rf"月({FIGURE})㎥(?:で|のガス料金は)({FIGURE})円（税込.{{0,50}}?"
    pattern += rf"(?:より({FIGURE})円(高く|安く)|と同じ)"
    for usage, paid, size, way in re.findall(pattern, text)[:1]:
        assert value(paid) == total(pair.current, usage)
        assert change(pair, usage) == amount(size, way)
        yield


def the_contained_tax(pair, text, html):
    terms = pair.current.terms
    for paid, tax in re.findall(rf"㎥で({FIGURE})円（税込[^）]*うち消費税({FIGURE})円", text):
        rate = value(str(terms.tax_rate))
        exact = value(paid) * rate / (1 + rate)
        assert value(tax) == int(exact) if terms.prices_include_tax else abs(value(tax) - exact) < 1
        yield


def the_causes(pair, text, html):
    lines = cause_lines(html)
    if lines:
        usage = re.search(rf"月({FIGURE})㎥(?:の場合|のガス料金は)", text)[1]
        amounts = [value(line.amount[:-1]) for line in lines if line.amount.endswith("円")]
        assert sum(amounts) == change(pair, usage)
        assert amounts == sorted(amounts, key=abs, reverse=True)
        for month in (pair.previous, pair.current):
            assert f"{month.month.number}月検針分{total(month, usage):,}円" in text
        revisions = [line.amount for line in lines if line.name == "料金改定"]
        assert len(revisions) <= 1 and "0円" not in revisions
        yield


def the_way_of_each_cause(pair, text, html):
    for line in cause_lines(html):
        moved = sign(value(line.amount[:-1])) if line.amount.endswith("円") else 0
        if way := re.match("(上が|下が)りました", line.words):
            assert moved != -SIGNS[way[1]]
            yield
        if line.name in ("値引きの終了", "値引きの縮小", "値引きの使い切り"):
            assert moved >= 0
        if line.name in ("値引きの開始", "値引きの拡大"):
            assert moved <= 0


def the_other_customers(pair, text, html):
    for line in others(html):
        if "改定前より" not in line:
            contract = re.findall("「(.*?)」", line), "早収期間" in line
            for usage, size, way in re.findall(BILL, line):
                assert change(pair, usage, *contract) == amount(size, way)
                yield


def the_other_seasons(pair, text, html):
    """Checked where the two revisions have one adjustment."""
    new, old = pair.current.terms, pair.previous.terms
    if (new.fuel, new.given, new.tax_rate, new.adds_up, old.adds_up) == (
        old.fuel,
        old.given,
        old.tax_rate,
        0,
        0,
    ):
        for line in others(html):
            if (first := re.match(r"(?:冬期（)?(\d+)月[^は]*検針分）?は", line)) and (
                said := re.search(BILL, line)
            ):
                month = Month(2027, int(first[1]))
                after, before = (
                    priced(terms, month, terms.season(month), pair.current.adjustment, None)
                    for terms in (new, old)
                )
                assert total(after, said[1]) - total(before, said[1]) == amount(said[2], said[3])
                yield


def a_cap_that_loosens(pair, text, html):
    terms, old = pair.current.terms, pair.previous.terms.fuel
    if old and old.cap and terms.fuel and (terms.fuel.cap is None or terms.fuel.cap > old.cap):
        [line] = [line for line in others(html) if "どのお客さまも改定前より高く" in line]
        if example := re.search(rf"たとえば({FIGURE})円の月は、{BILL}", line):
            capped, average = (
                replace(terms, fuel=replace(terms.fuel, cap=old.cap)),
                Figure.of(int(value(example[1]))),
            )
            after, before = (
                total(stated(each, pair.current.month, average), example[2]) for each in (terms, capped)
            )
            assert after - before == amount(example[3], example[4])
            yield


def whoever_pays_more_is_told(pair, text, html):
    """By the answer itself, or by a sentence that names their usage, their discount or paying late."""
    if not (cause_lines(html) or "のガス料金は" in text or "うち消費税" in text):
        return  # a notice for a month in which only the fuel price moved gives no bill
    if change(pair, pair.current.terms.model_usage or 10) > 0:
        return
    lines = [line for line in others(html) if "高く" in line]
    names = sorted({each.name for month in (pair.current, pair.previous) for each in month.terms.discounts})
    contracts = {(), *((name,) for name in names), tuple(names)}
    lates = {False, any(month.terms.late_surcharge for month in (pair.current, pair.previous))}
    for usage, discounts, late in product(USAGES[:-1:2], contracts, lates):
        rise = change(pair, usage, discounts, late)
        if rise <= 0:
            continue
        assert lines and ("高くなる場合があります" in text or "うち消費税" not in text)
        if rise > ROUNDING:
            assert any(_covers(line, usage, discounts, late) for line in lines), (usage, discounts, late)
            yield


def _covers(line, usage, discounts, late):
    ranges = re.findall(rf"({FIGURE}(?:～{FIGURE})?㎥(?:以上|以下)?)では高く", line)
    return (
        any(low <= usage <= high for low, high in map(within, ranges))
        or "ご使用量により" in line
        or any(f"「{name}」" in line for name in discounts)
        or (late and "早収期間" in line)
    )


def a_discount_that_ends_is_priced(pair, text, html):
    kept = {discount.name for discount in pair.current.terms.discounts}
    for discount in pair.previous.terms.discounts:
        if discount.name not in kept and any(
            total(pair.previous, usage, [discount.name]) < total(pair.previous, usage)
            for usage in USAGES[:40:5]
        ):
            assert any(f"「{discount.name}」がなくなります" in line and "円" in line for line in others(html))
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
    slack = ROUNDING if "端数処理により" in text else 0
    for usages, way in re.findall(rf"({FIGURE}(?:～{FIGURE})?㎥(?:以上|以下)?)では(高く|安く)", text):
        low, high = within(usages)
        assert all(change(pair, usage) * SIGNS[way] >= -slack for usage in USAGES if low <= usage <= high)
        assert SIGNS[way] in {sign(change(pair, end)) for end in (low, high)}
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
    *(the_usual_bill, the_contained_tax, the_causes, the_way_of_each_cause, the_fuel, the_turns),
    *(the_other_customers, the_other_seasons, a_cap_that_loosens, a_discount_that_ends_is_priced),
    *(
        whoever_pays_more_is_told,
        the_compared_prices,
        the_tables_of_bills,
        the_release_lead,
        the_basic_charge,
    ),
)


def test_whoever_pays_more_is_told_and_all_that_is_printed_is_true(tmp_path):
    pairs, seen = random_comparisons(tmp_path, HISTORIES, SEED), Counter()
    reader = Reader(tmp_path / "data")
    for index, pair in enumerate(pairs):
        layout = DOCUMENTS[index % 3] if pair.revised else "release"  # whose lead then gives a figure
        for document in ("handout", layout, *["site"] * (index % 5 == 0)):
            html = reader.html(document, f"a{index}", "2026-04")
            text = words(html)
            for claim in CLAIMS:
                try:
                    seen[claim] += len(list(claim(pair, text, html)))
                except AssertionError as failure:
                    failure.add_note(f"{claim.__name__}, in the {document} of a{index}: {text}")
                    raise
    assert [claim.__name__ for claim in CLAIMS if not seen[claim]] == []


def test_each_new_edition_leads_from_what_was_told_to_what_is_right(tmp_path, proofs):
    random, office = Random(SEED), Office(tmp_path)
    office.edit("    tax_rate", "    model_usage: 10\n    tax_rate")
    office.does("publish east --month 2026-03")
    fuel, told, kinds = 79000, [5878], set()
    for _ in range(6):
        new = random.choice([each for each in (76000, 79000, 85000) if each != fuel])
        kind = random.choice(["correct", "change"])
        office.edit(f"2026-02,{fuel}", f"2026-02,{new}", "market/fuel.csv")
        office.does(
            f"publish east --month 2026-03 --{kind} 価格が確定したため", "handout east --month 2026-03"
        )
        fuel, right = new, 5900 + (new - 80000) * 22 // 1000
        kinds.add(kind)
        text = office.proof("handouts/east/east-2026-03.pdf")
        [(was, last, now)] = re.findall(
            rf"のガス料金\D+({FIGURE})円(?:（前回は({FIGURE})円）)?→\D+({FIGURE})円", text
        )
        assert (value(last or was), value(now)) == (told[-1], right)
        assert value(was) == (told[-1] if told[0] == right else told[0])
        assert text.count("お詫び") == ("correct" in kinds)
        told.append(right)
