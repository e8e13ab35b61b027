"""The readers' messages, for a clerk who never sees the file: each key is called by its title."""

import re

from gasnotice.core.problems import Message
from gasnotice.desk.filters import japanese
from gasnotice.inputs.suppliers.schema import DiscountKeys, InputKeys, RevisionKeys, TierKeys

TITLES = {
    field.alias or key: re.sub("（.*", "", field.title or key)
    for model in (InputKeys, DiscountKeys, TierKeys, RevisionKeys)
    for key, field in model.model_fields.items()
    if key not in ("name", "max")  # max is also a function of formulas
}

_KEY = rf"\b({'|'.join(TITLES)})\b"
_AFTER_ITS_TITLE = re.compile(f"（{_KEY}）", re.ASCII)
_ALONE = re.compile(f" ?{_KEY}(?:（[^）]*）| )?", re.ASCII)


def in_plain_words(message: Message) -> str:
    text = _AFTER_ITS_TITLE.sub("", re.sub(r"(?<=[0-9])m3", "㎥", japanese(message)))
    return _ALONE.sub(lambda key: TITLES[key[1]], text)
