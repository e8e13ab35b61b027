"""Typed text: what it may hold, and making it comparable."""

import re
import unicodedata

from gasnotice.core.problems import Fault, msg

MAX_TEXT = 2000
MAX_NAME = 100

_LOOKALIKES = str.maketrans("−‐‑‒–—―〜∼", "-------~~", "\u200b\u200e\u200f\u2060\ufeff")


def fold(text: str) -> str:
    """Half-width letters and digits, one kind of dash and wave, and single spaces."""
    if text.isascii():
        return " ".join(text.split())
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).split())


def header_key(text: str) -> str:
    """A column's name without spaces, case or a unit in brackets: "TTS (円/$)" is "tts"."""
    return re.sub(r"[(\[【][^(\[【]*[)\]】]$", "", fold(text).replace(" ", "")).casefold()


def parse_text(text: str, most: int = MAX_TEXT) -> str:
    if len(text) > most:
        raise Fault(msg("The text is over {most} characters. Shorten it.", most=most))
    if control := re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        raise Fault(
            msg("The text holds the control character U+{code}. Remove it.", code=f"{ord(control[0]):04X}")
        )
    # Compose か + ゛, but keep compatibility kanji such as 﨑 and 神, which names depend on.
    return re.sub(".[\u0300-\u036f\u3099\u309a]", lambda pair: unicodedata.normalize("NFC", pair[0]), text)


def parse_name(text: str) -> str:
    return parse_text(re.sub(r"\s*[\n\t]\s*", " ", text.strip()), MAX_NAME)
