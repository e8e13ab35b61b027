"""Reading a PDF back: its characters, lines and pages."""

from ctypes import c_uint
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

_ONE_LINE = 5  # points between the tops of characters
_ONE_WORD = 3  # points between their sides


class Char(NamedTuple):
    """Lengths are in points, from the top left of the page."""

    text: str
    left: float
    right: float
    top: float
    size: float
    colour: tuple[int, int, int]


def pdf_chars(source):
    """Each page's characters."""
    return _pages_of(source if isinstance(source, bytes) else Path(source).read_bytes())


@lru_cache(maxsize=4)  # a test often reads one PDF in several ways
def _pages_of(source):
    with pypdfium2.PdfDocument(source) as pdf:
        return [list(_chars(page.get_textpage(), page.get_height())) for page in pdf]


def _chars(page, height):
    box, matrix, colour = raw.FS_RECTF(), raw.FS_MATRIX(), [c_uint() for _ in range(4)]
    for index in range(page.count_chars()):
        if not raw.FPDFText_IsGenerated(page.raw, index):
            raw.FPDFText_GetLooseCharBox(page.raw, index, box)
            raw.FPDFText_GetMatrix(page.raw, index, matrix)
            raw.FPDFText_GetFillColor(page.raw, index, *colour)
            size = raw.FPDFText_GetFontSize(page.raw, index) * abs(matrix.d)
            text = (
                "-"
                if raw.FPDFText_IsHyphen(page.raw, index)
                else chr(raw.FPDFText_GetUnicode(page.raw, index))
            )
            top = height - matrix.f - 0.7 * size
            yield Char(text, box.left, box.right, top, size, tuple(part.value for part in colour[:3]))


def lines_of(chars):
    """In the order that they stand on the page, whatever order they were drawn in."""
    lines, top = [], -_ONE_LINE - 1
    for char in sorted(chars, key=lambda char: char.top):
        if char.top - top > _ONE_LINE:
            lines.append([])
        lines[-1].append(char)
        top = char.top
    return [_words(sorted(line, key=lambda char: char.left)) for line in lines]


def _words(line):
    spaced = (" " + b.text if b.left - a.right > _ONE_WORD else b.text for a, b in pairwise(line))
    return " ".join((line[0].text + "".join(spaced)).split())


def pdf_lines(source):
    return [lines_of(page) for page in pdf_chars(source)]


def pdf_pages(source):
    """Each page's text, without spaces."""
    return ["".join(lines).replace(" ", "") for lines in pdf_lines(source)]


def pdf_prose(source):
    """The same in the order of reading, in which a sentence that wraps inside a box stays whole."""
    return [
        "".join(char.text for char in page).replace(" ", "").replace("\u3000", "")
        for page in pdf_chars(source)
    ]
