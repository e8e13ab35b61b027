"""A workbook's cell styles. One can be added, as Excel does when a date is typed in a cell with a border."""

import re

_GENERAL = "0"


class CellStyles:
    """The `cellXfs` of styles.xml. A style is known by its position there."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._block = re.search(r"(<(?:\w+:)?cellXfs\b[^>]*>)(.*?)(?=</(?:\w+:)?cellXfs>)", text, re.DOTALL)
        pattern = re.compile(r"<(?:\w+:)?xf\b(?:[^>]*?/>|.*?</(?:\w+:)?xf>)", re.DOTALL)
        self._styles: list[str] = pattern.findall(self._block[2]) if self._block else []
        self._added: list[str] = []

    def is_general(self, style: int) -> bool:
        return style >= len(self._styles) or _number_format(self._styles[style]) == _GENERAL

    def with_number_format(self, style: int, like: int) -> int:
        """A style that looks as `style` does, and shows a number as `like` does."""
        number_format = _number_format(self._styles[like])
        known = [*self._styles, *self._added]
        look = _without_number_format(self._styles[style])
        for number in (like, *range(len(known))):
            if (_without_number_format(known[number]), _number_format(known[number])) == (
                look,
                number_format,
            ):
                return number
        self._added.append(
            re.sub(r"xf\b", f'xf numFmtId="{number_format}" applyNumberFormat="1"', look, count=1)
        )
        return len(known)

    @property
    def edited_text(self) -> str | None:
        """The styles' new XML, or None if no style was added."""
        if not self._block or not self._added:
            return None
        count = len(self._styles) + len(self._added)
        opening = re.sub(r"""(count=["'])[0-9]+""", rf"\g<1>{count}", self._block[1])
        start, end = self._block.span()
        return "".join([self._text[:start], opening, self._block[2], *self._added, self._text[end:]])


def _number_format(style: str) -> str:
    found = re.search(r"""\snumFmtId=["']([0-9]+)""", style)
    return found[1] if found else _GENERAL


def _without_number_format(style: str) -> str:
    return re.sub(r"""\s(?:numFmtId|applyNumberFormat)=["'][^"']*["']""", "", style)
