"""Which characters the fonts can draw, and cutting a font down to the glyphs in use."""

import unicodedata
from collections.abc import Iterable

import uharfbuzz

from gasnotice.core.problems import Location, error, msg
from gasnotice.core.suppliers import Supplier
from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets, file_key

COMPOSED = "≒"  # drawn by signs_font


def font_keys(supplier: Supplier) -> list[str]:
    """Regular then bold: any of the supplier's own, then the standard pair."""
    return [*map(file_key, supplier.fonts or ()), *STANDARD_FONTS]


class FontCoverage:
    """The characters that a supplier's fonts hold in both weights."""

    def __init__(self, assets: Assets, supplier: Supplier) -> None:
        faces = []
        for key in font_keys(supplier):
            face = uharfbuzz.Face(assets.read(key) or b"")
            if "glyf" not in face.table_tags or "fvar" in face.table_tags:
                message = msg(
                    "This is not a static TrueType font; others print blank in some PDF readers. "
                    "Name a .ttf or .ttc file that is not a variable font."
                )
                raise error(Location(str(assets.path(key))), message)
            faces.append(set(face.unicodes))
        self._codes = set().union(*faces[::2]) & set().union(*faces[1::2]) | set(
            map(ord, f"{COMPOSED}\t\n\r")
        )

    def require(self, text: str, where: Location) -> None:
        lacking = sorted(c for c in set(text) if ord(c) not in self._codes and not _is_invisible(c))
        if lacking:
            start = text.index(lacking[0])
            before = text[max(0, start - 12) : start].rpartition(">")[2]
            message = msg(
                'No font can draw {characters}, as in "{text}". '
                "Use another character, or name a font that has it.",
                characters=tuple(f"{c} (U+{ord(c):04X})" for c in lacking),
                text=before + text[start : start + 12].partition("<")[0],
            )
            raise error(where, message)


def _is_invisible(character: str) -> bool:
    return character in "\u200b\u200d\u2060" or unicodedata.name(character, "").startswith(
        "VARIATION SELECTOR"
    )


def cut(content: bytes, index: int, glyphs: Iterable[int]) -> bytes:
    """The font with only these glyphs, each keeping its number."""
    plan = uharfbuzz.SubsetInput()
    plan.glyph_set.update(glyphs)
    plan.flags = uharfbuzz.SubsetFlags.RETAIN_GIDS | uharfbuzz.SubsetFlags.NO_HINTING
    plan.drop_table_tag_set.update(
        int.from_bytes(tag) for tag in (b"BASE", b"GDEF", b"GPOS", b"GSUB", b"STAT", b"vhea", b"vmtx")
    )
    return bytes(uharfbuzz.subset(uharfbuzz.Face(content, index), plan).blob.data)
