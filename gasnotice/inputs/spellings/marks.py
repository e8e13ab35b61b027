"""Marks beside a month or a figure: 速報 and its kin, and references to footnotes."""

import re
from typing import NamedTuple

from gasnotice.inputs.spellings.text import fold

_FINAL = "確々報|確報|確定|実績|確"
_WORDS = (
    rf"(?:(?:[1-9]桁)?速報|暫定|見込み?|概算|推計|改[定訂]|速|仮|{_FINAL})値?|provisional|preliminary|revised"
)
_BRACKETED = rf"[(\[【<]({_WORDS}|[pr]|[※注*][0-9]?)[)\]】>]"
_FIRST = re.compile(rf"^(?:{_BRACKETED}|({_WORDS}|[※*]|(?-i:[pPr]|R(?= ))(?![a-z]))):? ?", re.IGNORECASE)
_LAST = re.compile(rf" ?(?:{_BRACKETED}|({_WORDS}|※[0-9]?|\*|(?<![a-z])[pr]))$", re.IGNORECASE)


class Marked(NamedTuple):
    text: str  # without its marks
    provisional: bool | None  # None if no mark says either way


def split_marks(text: str) -> Marked:
    plain, provisional = fold(text[:200]), None
    while found := _LAST.search(plain) or _FIRST.search(plain):
        plain = plain[: found.start()] + plain[found.end() :]
        mark = found[1] or found[2]
        if provisional is None and not mark.startswith(("※", "注", "*")):
            provisional = not re.match(_FINAL, mark)
    return Marked(plain, provisional)
