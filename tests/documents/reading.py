"""Reading a document as a resident would, from its HTML, which is far quicker to make than its PDF."""

import re
from dataclasses import replace
from html import unescape
from typing import NamedTuple

from gasnotice.core.months import Month
from gasnotice.core.notices import Notice, Page
from gasnotice.core.problems import collect
from gasnotice.documents.engine.fitting import Fitting
from gasnotice.documents.engine.press import Press
from gasnotice.documents.papers.handout_pdf import HANDOUT, handout_context
from gasnotice.documents.papers.notice_pdf import notice_html
from gasnotice.documents.site.area_page import AreaPage, Link
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.planner import Planner
from tests.helpers import squeezed

LAYOUTS = ("estate", "explainer", "release")
DOCUMENTS = (*LAYOUTS, "handout", "site")


def words(html):
    """The text of the body, without spaces."""
    body = re.sub(r"(?s)<(head|script|svg)\b.*?</\1>", "", html)
    return squeezed(unescape(re.sub(r"<[^>]*>", "", body)))


class CauseLine(NamedTuple):
    name: str
    words: str
    amount: str


def cause_lines(html):
    """Of the first account on the page."""
    table = re.search(r'<table class="ledger">.*?</table>', html)
    rows = re.findall(r'<tr><th scope="row">(.*?)</th>(<td.*?</td>)(<td.*?</td>)', table[0]) if table else []
    return [CauseLine(*map(words, row)) for row in rows]


class Reader:
    def __init__(self, data):
        self.planner, self.press = Planner(read_folder(data)), Press(data)

    def notice(self, area, month, layout=None, **changes):
        """Of one page, beside last month and the past year where those can be calculated."""
        area, month = self.planner.data.area(area), Month(*map(int, month.split("-")))
        known = {}
        for offset in range(-12, 1):
            with collect([]):
                known[offset] = self.planner.calculation(area, month.shift(offset))
        page = Page(known[0], known.get(-1), self.planner.issue_date(area, month))
        ends = None if area.terms_for(month.shift(1)) else month
        notice = Notice(area, month, self.planner.layout(area, layout), (page,), ends=ends)
        return replace(notice, history=tuple(known.values()), **changes)

    def area_page(self, notice, **changes):
        archive = (Link(notice.month, "notice.pdf"),)
        page = AreaPage(
            notice=notice, history=notice.history, archive=archive, latest="latest.pdf", draft=False
        )
        return replace(page, **changes).make(self.press).decode()

    def html(self, document, area, month, **changes):
        notice = self.notice(area, month, document if document in LAYOUTS else None, **changes)
        if document == "site":
            return self.area_page(notice)
        if document == "handout":
            return self.press.html(None, HANDOUT, {**handout_context(notice), "fit": Fitting()})
        return notice_html(self.press, notice)

    def text(self, document, area, month, **changes):
        return words(self.html(document, area, month, **changes))


def assert_says(text, said, unsaid=""):
    assert [part for part in said.split() if part not in text] == [], text
    assert [part for part in unsaid.split() if part in text] == [], text
