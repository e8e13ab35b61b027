"""Keeping Japanese phrases and figures whole, so that a line never ends just before a last 「す。」.

WeasyPrint breaks Japanese between almost any two characters, and has no `word-break: auto-phrase`. So a word
joiner is put wherever a line must not break. Pango draws nothing for it, and it is not in the PDF's text.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import accumulate
from typing import Literal
from xml.etree.ElementTree import Element

import budoux

JOINER = "\u2060"
# A phrase that is wider than its box has to break after all. But inside nested tags, WeasyPrint takes every
# text for the start of a line, and would break any phrase there.
_NESTS = "data-nests"
STYLE = f"html {{ overflow-wrap: break-word }} [{_NESTS}] {{ overflow-wrap: normal }}"

_LONGEST_PHRASE = 16  # characters. A longer one would force a table's column wide, so only its end is joined
_PHRASE_END = 4
_INLINE_TAGS = frozenset(("a", "b", "em", "i", "mark", "small", "span", "strong", "sub", "sup", "time", "u"))
_PROSE_TAGS = frozenset(("h1", "h2", "h3", "li", "p"))
_UNPRINTED_TAGS = frozenset(("head", "script", "style", "{http://www.w3.org/2000/svg}svg"))
_JAPANESE = re.compile("[ぁ-ヿ㎥㐀-鿿]")
_FIGURE = re.compile(
    r"(?:令和|平成|昭和)?(?:元|\d+)年(?:\d+月(?:\d+日)?)?|\d+月\d+日"
    r"|[-+−▲△約月第]?\d[\d,.，．]*…?(?:[千万]?円(?:[/／](?:㎥|t|トン|kg))?|㎥|トン|か月|[月日割位%％])?"
)
_OPENING = "（「『【〔［("  # a line may end before one of these, and never after
_CLOSING = "、。，．）」』】〕］)・："  # a line never starts with one of these
_PAUSES = "、。・：\u200b"  # a line may end after one of these
_FREE_BREAK = re.compile(f"(?<=[{_PAUSES}])|(?<=\\s)|(?=[{_OPENING}])")
_SHORT_KANA = re.compile(f"[ぁ-ん]{{1,3}}[{_CLOSING}]*")
_PLAIN_WORD = re.compile(f"[0-9,.%（）ぁ-んァ-ヶー㎥㐀-鿿{JOINER}]+")
_BREAK_IN_A_WORD = re.compile(f"(?<=[^（{JOINER}])(?=[（ぁ-鿿])|(?<=[）ぁ-鿿])(?=[0-9])")
_TWO_KANJI = re.compile("[㐀-鿿々]{2}")
# One katakana alone is part of a name, as in 霞ケ丘.
_CHANGE_OF_SCRIPT = re.compile("(?<=[㐀-鿿々])(?=[ァ-ヴー]{2})|(?<=[ァ-ヴー]{2})(?=[㐀-鿿])")

_Slot = tuple[Element, Literal["text", "tail"]]  # where a piece of text is held


def join_phrases(root: Element) -> None:
    """Put joiners into a parsed page. A phrase may run across tags such as <b>."""
    for element in root.iter():
        if element.tag in _INLINE_TAGS and len(element):
            element.set(_NESTS, "")
    run: list[_Slot] = []
    for slot in _slots(root):
        if slot is None:
            _join(run)
            run = []
        elif getattr(*slot):
            run.append(slot)
    _join(run)
    for element in root.iter():
        if element.tag in _PROSE_TAGS and "class" not in element.attrib:
            _unwrap_words(element)


def _unwrap_words(paragraph: Element) -> None:
    """Swaps each <span class="nb"> round a plain word for joiners, which cost far less to lay out and paint.

    A browser needs the span. So does a sign, for its font, and a paragraph with a class may style its spans.
    """
    slot: _Slot = paragraph, "text"
    for child in list(paragraph):
        is_plain = child.tag == "span" and child.attrib == {"class": "nb"} and not len(child)
        if is_plain and _PLAIN_WORD.fullmatch(child.text or ""):
            word = _BREAK_IN_A_WORD.sub(JOINER, child.text or "")
            setattr(*slot, (getattr(*slot) or "") + word + (child.tail or ""))
            paragraph.remove(child)
        else:
            slot = child, "tail"


def _slots(element: Element) -> Iterator[_Slot | None]:
    """Each place that can hold text, in reading order, with None between one block's text and the next."""
    yield element, "text"
    for child in element:
        if child.tag in _INLINE_TAGS:
            yield from _slots(child)
        elif isinstance(child.tag, str):  # not a comment
            yield None
            if child.tag not in _UNPRINTED_TAGS:
                yield from _slots(child)
                yield None
        yield child, "tail"


def _join(run: list[_Slot]) -> None:
    if run:
        for slot, text in zip(run, _joined(tuple(getattr(*slot) for slot in run)), strict=True):
            setattr(*slot, text)


@lru_cache(maxsize=4096)  # estates share most of their sentences
def _joined(pieces: tuple[str, ...]) -> tuple[str, ...]:
    """A joiner at a tag goes after the tag, so that an inline block can still start a line."""
    text = "".join(pieces)
    if not _JAPANESE.search(text):
        return pieces
    joints = _joints(text)
    characters = [JOINER + c if index in joints else c for index, c in enumerate(text)]
    ends = accumulate(map(len, pieces))
    return tuple("".join(characters[end - len(piece) : end]) for piece, end in zip(pieces, ends, strict=True))


def _joints(text: str) -> set[int]:
    """The index of each character that must stay on the line of the one before it."""
    joints: set[int] = set()
    end = 0
    for phrase in _phrases(text):
        end += len(phrase)
        joints.update(range(end - (len(phrase) if len(phrase) <= _LONGEST_PHRASE else _PHRASE_END) + 1, end))
    for figure in _FIGURE.finditer(text):  # BudouX can split 2026 into 202 and 6
        joints.update(range(figure.start() + 1, figure.end()))
    return {index for index in joints if _needs_joiner(text[index - 1], text[index])}


def _phrases(text: str) -> list[str]:
    """BudouX's, mended where it runs over punctuation, or cuts a compound noun or a word such as により."""
    phrases: list[str] = []
    for piece in (piece for found in _parser().parse(text) for piece in _FREE_BREAK.split(found) if piece):
        last = phrases[-1] if phrases else ""
        belongs = len(last) == 1 or _SHORT_KANA.fullmatch(piece) or _TWO_KANJI.match(last[-1:] + piece)
        if last and belongs:
            phrases[-1] += piece
        else:
            phrases.append(piece)
    return [part for phrase in phrases for part in _short_parts(phrase)]


def _short_parts(phrase: str) -> list[str]:
    """Cuts a phrase that is too long, such as a name, where kanji meet katakana: a word ends there."""
    return [phrase] if len(phrase) <= _LONGEST_PHRASE else _CHANGE_OF_SCRIPT.split(phrase)


def _needs_joiner(before: str, after: str) -> bool:
    """False where the usual rules are right: in Latin text, and at spaces, brackets and punctuation."""
    return not (
        (before + after).isascii()
        or before.isspace()
        or after.isspace()
        or before in _OPENING + _PAUSES
        or after in _OPENING + _CLOSING
        or unicodedata.category(after) in ("Mn", "Cf")  # as the selector of a kanji's variant
    )


@cache
def _parser() -> budoux.Parser:
    return budoux.load_default_japanese_parser()
