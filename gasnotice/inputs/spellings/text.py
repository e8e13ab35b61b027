"""Typed text, made comparable."""

import re
import unicodedata

_LOOKALIKES = str.maketrans("−‐‑‒–—―〜∼", "-------~~", "\u200b\u200e\u200f\u2060\ufeff")


def fold(text: str) -> str:
    """Half-width letters and digits, one kind of dash and wave, and single spaces."""
    if text.isascii():
        return " ".join(text.split())
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).split())


def header_key(text: str) -> str:
    """A column's name without spaces, case or a unit in brackets: "TTS (円/$)" is "tts"."""
    return re.sub(r"[(\[【][^(\[【]*[)\]】]$", "", fold(text).replace(" ", "")).casefold()
