"""Texts to paste: the meter slip's line, an email, and HTML for the supplier's own site.

They are cut from the handout's view, so they cannot tell another story than the notice does.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from markupsafe import Markup

from gasnotice.core.notices import Notice
from gasnotice.documents.engine.assets import template_key
from gasnotice.documents.engine.press import Press
from gasnotice.documents.exports.meter_slip import in_shift_jis, slip_line
from gasnotice.documents.exports.spreadsheets import Row, encode
from gasnotice.documents.views.notice_view import NoticeView, comparing, own_page_view
from gasnotice.documents.wording.formats import DASH

HEADER: Row = ("地区ID", "名称", "検針月", "検針票", "メール")


def _text(html: str) -> str:
    return (
        "\n".join(Markup(line).striptags() for line in html.split("<br>"))
        if isinstance(html, Markup)
        else html
    )


def _texts(parts: Iterable[str]) -> list[str]:
    return [text for part in parts if (text := _text(part))]


class MonthTexts:
    """A month as plain text, for an email and a web page alike."""

    def __init__(self, notice: Notice) -> None:
        self._page = page = own_page_view(notice)
        self._notice = NoticeView(comparing(notice, []))
        answer, marks = page.answer, "".join(f"【{mark}】" for mark in self._notice.marks)
        self.subject = marks + _text(page.say("mail_subject")).replace("\n", "")
        self.web_title = marks + _text(page.say("web_title"))
        self.answer_label = answer.label + (f"（月{answer.usage}㎥）" if answer.usage else "")
        self.answer = f"{answer.figure}円（{answer.basis}）"
        if answer.move:
            self.answer += f"　{answer.because}{_text(answer.move.words())}。{_text(answer.caveat)}"
        self.table_title = f"料金表（税込{'・値引き後' if page.subsidy else ''}）"
        notes = page.notes
        self.notes = _texts(
            [
                *answer.subsidies,
                notes.provisional,
                notes.pricing if page.sliding else "",
                notes.season,
                notes.equipment,
                notes.line_rounding,
                *notes.discounts,
                notes.late,
                page.say("summary_whole_month" if page.tiers else "summary_no_table"),
            ]
        )

    @property
    def editions(self) -> list[str]:
        """Why this replaces what was sent before, and what is now right."""
        return [
            "\n".join(
                [
                    "".join(_texts(box.sentences)),
                    f"理由：{box.reason}",
                    *(f"{what}　{old} → {new}" for what, old, new in box.main),
                ]
            )
            for box in self._page.corrections
        ]

    @property
    def sections(self) -> list[tuple[str, list[str]]]:
        """Each is a heading and its lines."""
        answer = self._page.answer
        causes = ["　".join(_texts((cause.name, cause.amount, cause.words))) for cause in answer.causes]
        if causes and answer.previous:
            causes = [
                f"{answer.previous_month}検針分　{answer.previous}円",
                *causes,
                f"{answer.month}検針分　{answer.figure}円",
            ]
        found = [
            ("前月との比較", causes),
            ("あわせてご確認ください", _texts((*answer.others, answer.no_action, answer.ending))),
        ]
        return [(heading, lines) for heading, lines in found if lines]

    @property
    def table(self) -> list[tuple[str, ...]]:
        """The headings, then a row for each tier. It is empty with no tiers."""
        page, rows = self._page, []
        for place, tier in enumerate(page.tiers):
            basic = DASH if page.sliding and place else f"{tier.basic_charge_with_tax}円"
            change = DASH if tier.change_with_tax == DASH else f"{tier.change_with_tax}円"
            rows.append((f"{tier.name}　{tier.range}", basic, f"{tier.unit_price_with_tax}円", change))
        headings = ("1か月のご使用量", "基本料金", f"{page.price_name}（1㎥）", "前月差（1㎥）")
        return [row[: 4 if page.comparison else 3] for row in (headings, *rows)] if rows else []

    @property
    def contact(self) -> str:
        contact = self._notice.contact
        if contact is None:
            return ""
        phone = contact.phone and f"電話 {contact.phone}"
        lines = (
            (self._notice.supplier, contact.department),
            (phone, contact.hours),
            (contact.email,),
            (contact.address,),
        )
        return "\n".join(filter(None, ("　".join(filter(None, parts)) for parts in lines)))

    @property
    def mail(self) -> str:
        say, address = self._page.say, self._notice.address
        marks = "".join(f"【{mark}】" for mark in self._notice.marks)
        tiers = [
            f"{row[0]}："
            + "、".join(
                f"{name} {cell}"
                for name, cell in zip(self.table[0][1:], row[1:], strict=True)
                if cell != DASH
            )
            for row in self.table[1:]
        ]
        sections = [*self.sections, *([(self.table_title, tiers)] if tiers else [])]
        paragraphs = [
            marks + _text(say("mail_addressee")),
            _text(say("mail_greeting")),
            *self.editions,
            f"■{self.answer_label}\n{self.answer}",
            *("\n".join([f"■{heading}", *(f"・{line}" for line in lines)]) for heading, lines in sections),
            "\n".join(f"※{note}" for note in self.notes),
            address and "\n".join(_texts((say("mail_more"), address))),
            _text(say("closing")),
            f"お問い合わせ\n{self.contact}" if self.contact else self._notice.supplier,
        ]
        return "\n\n".join(filter(None, paragraphs))


def loses_a_character(notice: Notice, encoding: str) -> bool:
    """Whether one became 〓. The slip is always in Shift_JIS, which holds all of its standard sentences."""
    slip = slip_line(notice) if notice.area.supplier.wording else ""
    return "〓" in slip or (encoding == "cp932" and "〓" in in_shift_jis(MonthTexts(notice).mail))


@dataclass(frozen=True)
class MessagesCsv:
    notices: tuple[Notice, ...]
    encoding: str

    def make(self, press: Press) -> bytes:
        for folder in ("shared", "texts"):
            press.read(template_key(None, f"{folder}/wording.yaml"))  # so that new wording makes it again
        return encode((HEADER, *map(self._row, self.notices)), self.encoding)

    def _row(self, notice: Notice) -> Row:
        mail = MonthTexts(notice).mail
        held = in_shift_jis(mail) if self.encoding == "cp932" else mail
        return notice.area.id, notice.area.name, str(notice.month), slip_line(notice), held


@dataclass(frozen=True)
class WebText:
    notice: Notice

    def make(self, press: Press) -> bytes:
        context = {"texts": MonthTexts(self.notice)}
        return press.html(self.notice.area.supplier.templates, "texts/web.html.j2", context).encode()
