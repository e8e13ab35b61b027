"""The line on a meter slip (検針票), which a handheld terminal prints in Shift_JIS."""

from collections.abc import Iterator
from dataclasses import replace

from gasnotice.core.notices import Notice
from gasnotice.documents.views.households import usual_usage
from gasnotice.documents.views.notice_view import marks_of, own_page_view
from gasnotice.documents.views.summary import headline_figure, unit_price_move
from gasnotice.documents.wording.formats import number, price
from gasnotice.documents.wording.voice import Voice
from gasnotice.inputs.spellings.text import fold

MOST_BYTES = 160


def in_shift_jis(text: str) -> str:
    """㎥ becomes m3, and a character with no such stand-in becomes 〓, as printers have always shown one."""

    def held(character: str) -> str:
        for candidate in (character, fold(character)):
            if _is_held(candidate):
                return candidate
        return "〓"

    return text if _is_held(text) else "".join(map(held, text))


def _is_held(text: str) -> bool:
    try:
        text.encode("cp932")
    except UnicodeEncodeError:
        return False
    return True


def slip_size(line: str) -> int:
    return len(line.encode("cp932"))


def slip_line(notice: Notice) -> str:
    """The meter slip's line, never over `MOST_BYTES`.

    Wording of the supplier's own that does not fit gives way to the standard wording.
    """
    if not own_slip_fits(notice):
        supplier = replace(notice.area.supplier, wording={})
        notice = replace(notice, area=replace(notice.area, supplier=supplier))
    line = _main_sentence(notice)
    for sentence in _further_sentences(notice):
        if slip_size(line + sentence) <= MOST_BYTES:
            line += sentence
    return line


def _further_sentences(notice: Notice) -> Iterator[str]:
    """The most needed first: a bill can go the other way from the price of one m³."""
    page = own_page_view(notice)
    answer, account = page.answer, page.account
    signs = [move.sign for move in (answer.unit_price_move, answer.move) if move]
    if answer.usage and answer.move and answer.move.sign and signs[0] != answer.move.sign:
        direction = answer.move.word("高く", "安く")
        yield _said(notice, "slip_bill", usage=answer.usage, amount=answer.move.size, direction=direction)
    if account and account.others_pay_more and 1 not in signs:
        yield _said(notice, "slip_caveat")
    if answer.ending:
        yield _said(notice, "slip_ending")
    if account and account.named_causes:
        yield _said(notice, "slip_causes", causes=account.named_causes)


def own_slip_fits(notice: Notice) -> bool:
    return not notice.area.supplier.wording or slip_size(_main_sentence(notice)) <= MOST_BYTES


def _main_sentence(notice: Notice) -> str:
    """The change in the unit price. Where tiers move unequally, it is the model usage's, and says so."""
    page, marks = notice.own_page, "".join(f"【{mark}】" for mark in marks_of([notice]))
    now, move = page.calculation, unit_price_move(page)
    usage = usual_usage(now) if now.prices else None
    is_common = move and page.comparison and page.comparison.common_change(with_tax=True) is not None
    basis = "税込・値引き後" if now.subsidy else "税込"
    if usage is not None and not is_common and (move or len(now.prices) > 1):
        basis += "・最初の区分" if now.terms.sliding else f"・月{number(usage)}㎥の場合"
    if move is None:
        key = "slip_price" if now.prices else "slip_adjustment"
        return marks + _said(notice, key, amount=price(headline_figure(now, usage)), basis=basis)
    if not move.sign:
        return marks + _said(notice, "slip_same", basis=basis)
    direction = move.word("上がり", "下がり")
    return marks + _said(notice, "slip_change", amount=move.size, direction=direction, basis=basis)


def _said(notice: Notice, key: str, **values: str) -> str:
    sentence = Voice(notice.area, notice.layout, notice.month).plain(key, **values)
    return in_shift_jis("".join(sentence.splitlines()))
