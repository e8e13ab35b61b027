"""A font of two signs, so that both copy as the right text.

Noto Sans JP has no ≒. Its hyphen is too short to read as a minus, but U+2212 would not paste into a
spreadsheet as one.
"""

from io import BytesIO
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

_ASCENT, _DESCENT = 1160, -288  # those of Noto Sans JP, so that lines keep their height
# Pango never changes font for a space, so these must be here too: each code and width.
_SPACES = {"space": (0x20, 224), "no-break": (0xA0, 224), "wide": (0x3000, 1000)}


def signs_font(*, bold: bool) -> bytes:
    half = 52 if bold else 34  # of a stroke
    minus, nearly = TTGlyphPen(None), TTGlyphPen(None)
    _bar(minus, 50, 505, 370, half)
    for height in (475, 285):
        _bar(nearly, 137, 863, height, half)
    _dot(nearly, 270, 665, half + 36)
    _dot(nearly, 730, 95, half + 36)

    builder = FontBuilder(1000, isTTF=True)
    builder.updateHead(created=3_800_000_000, modified=3_800_000_000, macStyle=int(bold))  # never the clock
    builder.font.recalcTimestamp = False
    builder.setupGlyphOrder([".notdef", "minus", "nearly", *_SPACES])
    builder.setupCharacterMap(
        {ord("-"): "minus", ord("≒"): "nearly"} | {code: name for name, (code, _) in _SPACES.items()}
    )
    builder.setupGlyf(
        {name: TTGlyphPen(None).glyph() for name in (".notdef", *_SPACES)}
        | {"minus": minus.glyph(), "nearly": nearly.glyph()}
    )
    builder.setupHorizontalMetrics(
        {".notdef": (500, 0), "minus": (555, 50), "nearly": (1000, 137)}
        | {name: (width, 0) for name, (_, width) in _SPACES.items()}
    )
    builder.setupHorizontalHeader(ascent=_ASCENT, descent=_DESCENT)
    style = "Bold" if bold else "Regular"
    builder.setupNameTable(
        {"familyName": "gasnotice-signs", "styleName": style, "psName": f"gasnotice-signs-{style}"}
    )
    builder.setupOS2(
        usWeightClass=700 if bold else 400,
        fsSelection=0x20 if bold else 0x40,
        fsType=0,
        usWinAscent=_ASCENT,
        usWinDescent=-_DESCENT,
    )
    builder.setupPost()
    file = BytesIO()
    builder.save(file)
    return file.getvalue()


def _bar(pen: Any, left: int, right: int, middle: int, half: int) -> None:
    pen.moveTo((left, middle - half))
    for corner in ((left, middle + half), (right, middle + half), (right, middle - half)):
        pen.lineTo(corner)
    pen.closePath()


def _dot(pen: Any, x: int, y: int, radius: int) -> None:
    near = radius * 41 // 100  # the corners of an octagon, as control points
    corners = [(near, radius), (radius, near), (radius, -near), (near, -radius)]
    pen.qCurveTo(*((x + side * dx, y + side * dy) for side in (1, -1) for dx, dy in corners), None)
    pen.closePath()
