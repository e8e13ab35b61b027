"""A tier's usage as tariffs write it: 8.1～30.0㎥, 8㎥を超え30㎥まで, 30㎥超."""

import re
from typing import NamedTuple

from gasnotice.core.figures import Figure
from gasnotice.core.problems import Fault, msg
from gasnotice.inputs.spellings.numbers import parse_amount
from gasnotice.inputs.spellings.text import fold

_NUMBER = r"[0-9][0-9,]*(?:\.[0-9]+)?"
_VOLUME = r" ?(?:m3|立方メートル|立米)?"
_OVER = "以上|から|より|を?(?:超え|こえ)[るて]?(?:場合|もの|とき|分)?|超過?"
_FROM = rf"(?P<lower>{_NUMBER}){_VOLUME} ?(?:{_OVER}|(?=[~-]))"
_TO = rf"(?P<upper>{_NUMBER}){_VOLUME} ?(?P<end>まで(?:の場合|の分)?|迄|以下|以内)?"
_RANGE = re.compile(rf"(?:{_FROM})?[ 、]?(?P<dash>[~-])? ?(?:{_TO})?", re.IGNORECASE)
_AROUND = re.compile(r"^.*使用量[がは:]? ?|^\(|\)$|/月|の?場合$")
_OPEN = re.compile(r"(?:上限|制限)?(?:なし|無し)|無制限|一律|全[量域]|(?:それ)?以上|∞|[ー-]?")


class UsageRange(NamedTuple):
    lower: Figure | None = None
    upper: Figure | None = None  # None if it has no end


def parse_usage_range(text: str) -> UsageRange:
    """A figure alone is the upper end."""
    plain = _AROUND.sub("", fold(text[:100]))
    if _OPEN.fullmatch(plain):
        return UsageRange()
    if match := _RANGE.fullmatch(plain):
        return UsageRange(*(parse_amount(end) if end else None for end in match.group("lower", "upper")))
    raise Fault(msg('The upper usage cannot be read from "{text}". Write it as 8.1～30.0.', text=text))


def split_usage_range(text: str) -> tuple[str, str]:
    """A群(0～8㎥) as its name and its range. Either may be empty. A figure alone is a name."""
    plain = fold(text[:100])
    for start in re.finditer(r"(?<![0-9.,~])[0-9~]", plain):
        match = _RANGE.match(plain, start.start())
        if match and (match["lower"] or (match["upper"] and (match["dash"] or match["end"]))):
            rest = f"{plain[: match.start()]} {plain[match.end() :]}"
            return " ".join(re.sub(r"[(\[【] *[)\]】]|:", " ", rest).split()), match[0].strip()
    return plain, ""
