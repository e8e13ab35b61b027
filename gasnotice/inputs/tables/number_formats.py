"""A workbook's number as text, by what its cell's format shows."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from gasnotice.core.figures import Figure
from gasnotice.core.problems import msg
from gasnotice.inputs.spellings.marks import split_marks
from gasnotice.inputs.spellings.stated_units import stated_unit
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.spellings.years import months_alone, year_alone
from gasnotice.inputs.tables.sheets import Oddity

TYPED_PLACES = 4  # no one types a figure with more decimals than this

_TOKEN = re.compile(r'"[^"]*"|[\\!_*].|\[[^\]]*\]|General|G/標準|.', re.IGNORECASE | re.DOTALL)
_ROOMY = Context(prec=1000, rounding=ROUND_HALF_UP)


class _Format(NamedTuple):
    before: str = ""
    after: str = ""
    percent: bool = False
    fewest: int = 0  # decimals
    most: int | None = None  # None if it shows them all
    thousands: int = 0  # each final comma divides by 1,000
    blank: bool = False  # it shows no digit at all


def number_text(value: float, pattern: str, *, formula: bool) -> tuple[str, Oddity | None]:
    """A cell's number as text.

    Where the format hides digits, a typed number counts as typed, and a calculated one as shown.
    """
    held = Decimal(f"{value:.15g}")
    sections = _sections(pattern)
    form = sections[1 if held < 0 and len(sections) > 1 else 0]
    if form.percent:
        held = held.scaleb(2)
    shown = held.scaleb(-3 * form.thousands)
    if form.most is not None:
        shown = shown.quantize(Decimal(1).scaleb(-form.most), context=_ROOMY) + 0
    if held > 0 and form.before.startswith(("▲", "△", "-")):
        shown = -shown
    text, seen = _written(held, form), _written(shown, form)
    if shown == held and not form.blank:
        return text, None
    calculated = formula or len(f"{held:f}".partition(".")[2].rstrip("0")) > TYPED_PLACES
    if calculated and abs(shown - held) < 1 and not form.blank:
        message = msg(
            "The cell shows {shown} but holds {held}, and is read as {shown}. "
            "Type the figure that is meant, or show all its decimals.",
            shown=seen,
            held=text,
        )
        return seen, Oddity("hidden-digits", message, _figure(held, form))
    message = msg(
        'The cell shows "{shown}" but holds {held}, and is read as {held}. '
        "Type the figure that is meant, or change the cell's format.",
        shown=form.before if form.blank else seen,
        held=text,
    )
    return text, Oddity("hidden-digits", message, None if form.blank else _figure(shown, form))


def _figure(number: Decimal, form: _Format) -> Figure:
    return Figure.of(f"{number.scaleb(-2) if form.percent else number:f}")


def shows_only_a_year(pattern: str) -> bool:
    codes = "".join(token for token in _TOKEN.findall(pattern.partition(";")[0]) if len(token) == 1).lower()
    return "年" in pattern and "m" not in codes


def _written(number: Decimal, form: _Format) -> str:
    """A number's digits, with the format's words that say what it is: %, a unit, 速報, 年 or 月."""
    whole, _, fraction = f"{number:f}".partition(".")
    fraction = fraction.rstrip("0").ljust(form.fewest, "0")
    digits = f"{whole}.{fraction}" if fraction else whole
    if form.percent or not (form.before or form.after):
        return f"{digits}%" if form.percent else digits
    worded = f"{form.before}{digits}{form.after}"
    if form.after.startswith(("年", "月")) and (year_alone(worded) or months_alone(worded)):
        return worded
    marks = "(速報)" if split_marks(worded).provisional else ""
    return digits + stated_unit(split_marks(form.after).text) + marks


@lru_cache(maxsize=256)
def _sections(pattern: str) -> list[_Format]:
    """The formats of a positive number, a negative one, and so on."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(pattern):
        if token == ";":
            sections.append([])
        elif re.match(r"\[[<>=]", token):  # chosen by a condition, so taken to show what it holds
            return [_Format()]
        elif not token.startswith(("_", "*", "[")):  # padding, a colour or a currency
            sections[-1].append(token)
    return [_format(tokens) for tokens in sections] if pattern else [_Format()]


def _format(tokens: list[str]) -> _Format:
    codes = [
        n for n, token in enumerate(tokens) if re.fullmatch("[0#?@]|General|G/標準", token, re.IGNORECASE)
    ]
    if not codes:
        return _Format(_words(tokens), blank=True)
    before, after = tokens[: codes[0]], tokens[codes[-1] + 1 :]
    digits = "".join(token for token in before if token == ".") + "".join(tokens[codes[0] : codes[-1] + 1])
    form = _Format(_words(before), _words(after), percent="%" in tokens)
    if not re.fullmatch(r"[0#?,]*(?:\.[0#?]*)?", digits):  # General, a fraction or an exponent
        return form
    decimals = digits.partition(".")[2]
    commas = len(after) - len("".join(token[0] for token in after).lstrip(","))
    return form._replace(
        fewest=len(decimals) - len(decimals.lstrip("0")), most=len(decimals), thousands=commas
    )


def _words(tokens: list[str]) -> str:
    literal = (token.strip('"') if token[0] == '"' else token[-1] for token in tokens if token not in ",.")
    return fold("".join(literal))
