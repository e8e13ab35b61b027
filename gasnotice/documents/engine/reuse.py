"""Work that WeasyPrint would repeat for each estate, done once: styles, measured text and equal tables.

Estates on one rule have the same elements and most of the same words. This reaches into WeasyPrint's
private functions, so pyproject.toml allows only the release that it was written against. It acts only on
documents whose fonts are a `ReusingFonts`. A test holds that they get the same bytes as without it.
"""

from collections.abc import Hashable, Iterator
from copy import copy
from typing import Any

from weasyprint import document
from weasyprint.formatting_structure import boxes
from weasyprint.layout import block, inline, preferred
from weasyprint.layout.table import table_layout
from weasyprint.text import line_break

from gasnotice.documents.engine.font_store import FontStore

_MOST_OUTLINES = 8
_MOST_KNOWN = 1500  # texts and tables, for each outline
_KNOWN = "gasnotice"  # their key in the cache that a document's styles share
_MOST_ELEMENTS = 1500  # a longer document comes only once, and its styles would fill the memory
_SVG = "{http://www.w3.org/2000/svg}svg"


class ReusingFonts(FontStore):
    def __init__(self) -> None:
        super().__init__()
        self.outlines: dict[Hashable, tuple[Any, list[tuple[int, str | None, Any]]]] = {}


def _elements(element: Any) -> Iterator[Any]:
    """The element and all within it, but not the inside of a picture, which these styles do not draw."""
    yield element
    if element.tag != _SVG:
        for child in element:
            yield from _elements(child)


def _outline(elements: list[Any]) -> Hashable:
    """All that a selector can see: the elements and their attributes, but not their words or pictures."""
    return tuple(
        (
            element.tag,
            element.tag == _SVG or len(element),
            bool(element.text),
            bool(element.tail),
            *(item for item in element.attrib.items() if not _is_picture(*item)),
        )
        for element in elements
    )


def _is_picture(attribute: str, value: str) -> bool:
    return attribute == "alt" or (attribute == "src" and value.startswith("data:"))


def _stays_as_it_is(style: Any) -> bool:
    """Whether a style is safe to share.

    Some make WeasyPrint change the style, or a measured text, in place.
    """
    return not (
        {"flex", "grid"} & set(style["display"])
        or style["position"] not in ("static", "absolute")
        or style["float"] == "footnote"
        or style["text_overflow"] != "clip"
        or style["block_ellipsis"] != "none"
        or (style["overflow"] != "visible" and (style.is_root_element or style.parent_style.is_root_element))
    )


def _styles(html: Any, stylesheets: list[Any], hints: bool, fonts: Any, counters: Any, *rest: Any) -> Any:
    root = html.etree_element
    elements = list(_elements(root))
    if not isinstance(fonts, ReusingFonts) or any(element.tag in ("style", "link") for element in elements):
        return _compute_styles(html, stylesheets, hints, fonts, counters, *rest)
    key = (*stylesheets, _outline(elements))
    if key in fonts.outlines:
        first, styles = fonts.outlines[key] = fonts.outlines.pop(key)
        style_for = copy(first)
        style_for._cascaded_styles = {}
        style_for._computed_styles = {(elements[index], pseudo): style for index, pseudo, style in styles}
        unseen = style_for(root.find("head"))
        for picture in root.iter(_SVG):
            style_for._computed_styles.update({(part, None): unseen for part in picture.iterfind(".//*")})
        counters.update(*html._ua_counter_style())
        *_, targets, _ = rest
        for anchor in dict.fromkeys(style["anchor"] for _, _, style in styles):
            targets.collect_anchor(anchor)
        return style_for

    style_for = _compute_styles(html, stylesheets, hints, fonts, counters, *rest)
    indexes = {element: index for index, element in enumerate(elements)}
    styles = [
        (indexes[element], pseudo, style)
        for (element, pseudo), style in style_for._computed_styles.items()
        if element in indexes
    ]
    if all(map(_stays_as_it_is, {id(style): style for _, _, style in styles}.values())):
        style_for(root).cache[_KNOWN] = {}
        if len(elements) <= _MOST_ELEMENTS:
            fonts.outlines[key] = copy(style_for), styles
        if len(fonts.outlines) > _MOST_OUTLINES:
            del fonts.outlines[next(iter(fonts.outlines))]
    return style_for


class _ShapedText(line_break.Layout):  # type: ignore[misc]
    """Text that has come up twice keeps its glyphs between drawings."""

    def reactivate(self, style: Any) -> None:
        if not hasattr(self, "layout"):
            super().reactivate(style)

    def deactivate(self) -> None:
        pass


def _split_first_line(text: str, style: Any, context: Any, *limits: Any, **options: Any) -> Any:
    texts = style.cache.get(_KNOWN)
    if texts is None:
        return line_break.split_first_line(text, style, context, *limits, **options)
    key = (id(style), text, *limits, *options.items())
    if known := texts.pop(key, None):
        texts[key] = known  # what was used longest ago stays first
        known[0][0].__class__ = _ShapedText
        return known[0]
    while len(texts) > _MOST_KNOWN:
        del texts[next(iter(texts))]
    line = line_break.split_first_line(text, style, context, *limits, **options)
    texts[key] = line, style  # holding the style keeps its id its own
    return line


def _strut(style: Any) -> Any:
    if _KNOWN not in style.cache:
        return line_break.strut(style)
    if not hasattr(style, "strut"):
        style.strut = line_break.strut(style)
    return style.strut


def _contents(table: Any) -> tuple[object, ...] | None:
    """Every box's style and text, or None if the table holds more than text in normal flow."""
    parts = []
    for box in table.descendants():
        if isinstance(box, boxes.ReplacedBox) or not box.is_in_normal_flow():
            return None
        # The table's own style is a fresh copy each time, of declarations that stay the same.
        style = getattr(box.style, "cascaded", box.style) if box is table else box.style
        parts.append((type(box), id(style), getattr(box, "text", None), len(box.children)))
    return tuple(parts)


def _table_layout(context: Any, table: Any, room: float, skip: Any, container: Any, *rest: Any) -> Any:
    """A table of the same contents at the same place, as the market figures are, is laid out once."""
    known = table.style.cache.get(_KNOWN)
    if known is None or skip or (contents := _contents(table)) is None:
        return table_layout(context, table, room, skip, container, *rest)
    place = (table.position_x, table.position_y)
    key = (contents, context.current_page, context.page_bottom, place, *table.column_widths, room, rest[0])
    result, first = known.pop(key, ((None,), None))
    if result[0] is None or (result[0].position_x, result[0].position_y) != place:  # it may have been moved
        result, first = table_layout(context, table, room, skip, container, *rest), table
    known[key] = result, first
    return result


_compute_styles = document.get_all_computed_styles
document.get_all_computed_styles = _styles
inline.split_first_line = preferred.split_first_line = _split_first_line
inline.strut = _strut
block.table_layout = _table_layout
