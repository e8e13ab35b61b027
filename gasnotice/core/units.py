"""Units of price, as far as telling one from another needs."""

import re
import unicodedata

from gasnotice.core.problems import Message, msg

_UNIT_WORDS = {
    **dict.fromkeys(("円", "¥", "\\", "yen", "jpy"), "円"),
    **dict.fromkeys(("$", "ドル", "米ドル", "usd", "us$"), "$"),
    **dict.fromkeys(("t", "トン", "ton", "mt"), "t"),
    **dict.fromkeys(("kg", "キロ"), "kg"),
    **dict.fromkeys(("m3", "立方メートル"), "m3"),
}
# Never right for a figure that is expected in one of those.
_OTHERS = {"kl": "kl", "キロリットル": "kl", "l": "l", "bbl": "bbl", "バレル": "bbl", "mmbtu": "mmbtu"}
_OTHERS |= {"gal": "gal", "ガロン": "gal", "セント": "¢", "¢": "¢"}


def unit_parts(unit: str) -> list[str | None]:
    """円/トン as ["円", "t"]. A part that is not known is None."""
    return [_UNIT_WORDS.get(part) for part in _split(unit)]


def units_differ(written: str, expected: str) -> bool:
    """Whether two units are both known, and differ.

    An exchange rate may be written either way up, or by one currency.
    """
    if not written or written == expected:
        return False
    ones, others = (list(map(_scaled, _split(unit))) for unit in (written, expected))
    if set(others) == {"円", "$"} and set(ones) <= set(others):
        return False
    return any(one and other and one != other for one, other in zip(ones, others, strict=False))


def in_another_unit(column: str, stated: str, unit: str) -> Message:
    return msg(
        '"{column}" is given in {stated}, but the terms expect {unit}. '
        "Convert its figures, or correct the unit.",
        column=column,
        stated=stated,
        unit=unit,
    )


def _split(unit: str) -> list[str]:
    return re.split(r"\s*/\s*", unicodedata.normalize("NFKC", unit).lower())


def _scaled(part: str) -> str | None:
    """千円 and 0.1m3 are units of their own."""
    word = part.lstrip("0123456789.百千万億")
    scale, known = part.removesuffix(word), _UNIT_WORDS.get(word) or _OTHERS.get(word)
    return known and ("" if scale == "1" else scale) + known
