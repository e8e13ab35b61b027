"""Each printed line of figures, worked again by other means, comes to its printed result."""

import re
from fractions import Fraction
from html import unescape
from math import ceil, floor

import pytest

from gasnotice.documents.engine.press import Press
from gasnotice.documents.papers.notice_pdf import notice_html
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.workspace import open_workspace
from tests.helpers import EDGES, INDUSTRY, SAMPLES, TARIFFS

NUMBER = r"\d[\d,]*(?:\.\d+)?"


def chains(html):
    """Each run of lines that one label starts, as plain text."""
    for block in re.findall(r'<div class="working".*?</div>', html):
        for chain in re.split(r'<span class="label"[^>]*>.*?</span>', block):
            chain = re.sub(
                r'<span class="fraction"><span>(.*?)</span><span class="under">(.*?)</span>',
                r"(\1)÷(\2)",
                chain,
            )
            yield re.sub(r"<[^>]*>", "", re.sub(r"<small>.*?</small>", "", chain))


def value(text):
    """None for a line in names."""
    text = re.sub(r"円/(㎥|トン|t|kg)|円/\$|\$/t|（.*|\s", "", unescape(text)).replace("…", "")
    text = text.translate(str.maketrans("＋×÷", "+*/")).replace("%", "/100")
    if not re.fullmatch(r"[-+*/().,\d]+", text):
        return None
    return eval(
        re.sub(NUMBER, lambda n: f"Fraction('{n[0].replace(',', '')}')", text), {"Fraction": Fraction}
    )


def rounded(exact, words):
    digit, size = re.search(r"第(\d)位", words), re.search(r"(\d+)円(?:未満|単位)", words)
    step = Fraction(1, 10 ** (int(digit[1]) - 1)) if digit else int(size[1])
    steps = abs(exact) / step
    count = (
        floor(steps + Fraction(1, 2))
        if "四捨五入" in words
        else ceil(steps)
        if "切り上げ" in words
        else floor(steps)
    )
    return count * step * (-1 if exact < 0 else 1)


@pytest.mark.parametrize("layout", ["estate", "explainer", "release"])
@pytest.mark.parametrize("folder", [SAMPLES, INDUSTRY, EDGES, TARIFFS], ids=lambda path: path.name)
def test_printed_lines_evaluate(folder, layout):
    press = Press(folder)
    notices = [
        one.notice
        for one in NoticeSelector(open_workspace(folder), Request()).notices(layout, all_months=True)
    ]
    assert notices
    for notice in notices:
        sums = 0
        for chain in chains(notice_html(press, notice)):
            before, *after = re.split("[≒→]", chain)
            values = [found for side in before.split("＝") if (found := value(side)) is not None]
            for one in values[1:]:
                assert abs(one - values[0]) <= Fraction("…" in chain, 10_000), chain
                sums += 1
            if after and "（" in after[0]:
                assert value(after[0]) == rounded(values[0], after[0]), chain
        assert sums >= sum(page.calculation.fuel is not None for page in notice.pages)
