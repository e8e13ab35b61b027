"""The readers' messages, for a clerk who never sees the file: each key is called by its name."""

import re

from gasnotice.core.problems import Message
from gasnotice.desk.problem_wording import japanese
from gasnotice.inputs.suppliers.schema import DISCOUNT_KEYS, TERMS_KEYS, TIER_KEYS

TITLES = {
    key.id: key.name
    for keys in (TERMS_KEYS["inputs"].items, DISCOUNT_KEYS, TIER_KEYS, TERMS_KEYS)
    for key in keys.values()
    if key.id not in ("name", "max")  # max is also a function of formulas
}

_KEY = rf"\b({'|'.join(TITLES)})\b"
_AFTER_ITS_TITLE = re.compile(f"（{_KEY}）", re.ASCII)
_ALONE = re.compile(f" ?{_KEY}(?:（[^）]*）| )?", re.ASCII)


def in_plain_words(message: Message) -> str:
    text = _AFTER_ITS_TITLE.sub("", japanese(message))
    return _ALONE.sub(lambda key: TITLES[key[1]], text)
