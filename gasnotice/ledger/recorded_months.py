"""One month's figures, as the lines that a record holds.

A long history is checked by writing today's figures the same way and comparing text. A month is parsed
only when that differs, or its figures are wanted.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, Self

from gasnotice.core.figures import Figure
from gasnotice.core.problems import DataError, Fault, Location, Message, Problem, msg, suggestion
from gasnotice.inputs.keys.yaml_files import KeyPath, Repeated, Source, parse_yaml
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.inputs.spellings.numbers import parse_amount, parse_figure
from gasnotice.inputs.spellings.text import fold
from gasnotice.ledger.record_yaml import scalar
from gasnotice.ledger.snapshots import DEPTHS, DISCOUNT_PARTS, TIER_FIGURES, Item, Snapshot, is_figure_item

_PARTS: dict[Item, dict[str, Message]] = {("tiers",): TIER_FIGURES, ("discounts",): DISCOUNT_PARTS}


@dataclass(frozen=True)
class RecordedMonth:
    text: str  # indented, to stand under the month's own line
    where: Location | None = field(default=None, compare=False)  # of that line

    @classmethod
    def of(cls, figures: Snapshot, where: Location | None = None) -> Self:
        return cls(month_text(figures), where)

    @cached_property
    def figures(self) -> Snapshot:
        """Raises DataError if the lines are damaged."""
        file, line = (self.where.file, self.where.line or 0) if self.where else ("", 0)
        problems: list[Problem] = []
        found = read_snapshot(parse_yaml("\n" * line + self.text, file), (), problems)
        if problems:
            raise DataError(*problems)
        return found


def month_text(figures: Snapshot) -> str:
    """A line for each figure, but for the innermost groups, which take one line each."""
    parts: list[str] = []
    group: Item = ()
    for item, value in figures.items():
        lead, group = _lead(group, item)
        parts += (lead, scalar(value))
    parts.append("}\n" if group else "\n")
    return "".join(parts)[1:]


@lru_cache(maxsize=4096)
def _lead(open_group: Item, item: Item) -> tuple[str, Item]:
    """What stands between the last value and this item's, and the group that the item is in."""
    group, key = item[:-1], f"{scalar(item[-1])}: "
    if group and group == open_group:
        return f", {key}", group
    text = "}\n" if open_group else "\n"
    if len(group) == 2 and open_group[:1] != group[:1]:
        text += f"    {group[0]}:\n"
    if group:
        return f"{text}{'  ' * (len(group) + 1)}{scalar(group[-1])}: {{{key}", group
    return f"{text}    {key}", group


def nested(figures: Snapshot) -> dict[str, Any]:
    tree: dict[str, Any] = {}
    for item, text in figures.items():
        branch = tree
        for key in item[:-1]:
            branch = branch.setdefault(key, {})
        branch[item[-1]] = text
    return tree


def read_snapshot(source: Source, path: KeyPath, problems: list[Problem]) -> Snapshot:
    found: Snapshot = {}
    for item, text in _leaves(source.at(path), ()):
        try:
            if isinstance(text, Repeated):
                raise Fault(
                    msg(
                        '"{key}" is given twice, here and on line {line}. Keep one.',
                        key=(*path, *item)[-1],
                        line=text.first_line,
                    )
                )
            key_path, value = _entry(item, text if isinstance(text, str) else "")
            found[key_path] = value
        except Fault as fault:
            problems.append(Problem(source.where(*path, *item), fault.message))
    return found


def _leaves(tree: Any, item: Item) -> Iterator[tuple[Item, Any]]:
    if isinstance(tree, dict) and tree:
        for key, value in tree.items():
            yield from _leaves(value, (*item, key))
    else:
        yield item, tree


@lru_cache(maxsize=65536)
def _entry(item: Item, text: str) -> tuple[Item, str]:
    """An item and its value, spelt as `snapshot` spells them."""
    parts = _PARTS.get(item[:1])
    for key, known in ((item[:1], DEPTHS), (item[2:3] if parts else (), parts or {})):
        if key and key[0] not in known:
            hint = suggestion(key[0], known)
            raise Fault(msg('"{key}" is not a key that can stand here. {hint}', key=key[0], hint=hint))
    if not item or len(item) != DEPTHS[item[0]] or not text:
        raise Fault(
            msg(
                "A figure is missing or misplaced. "
                "Write it as adjustment: -25.18, or under tiers as A: {{unit_price: 539.09}}."
            )
        )
    if item[0] == "inputs":
        item = ("inputs", fold(item[1]), str(parse_period(item[2])))
    elif item[0] == "bills":
        item = ("bills", str(parse_amount(item[1])))
    if not is_figure_item(item):
        return item, text
    try:
        return item, str(Figure.of(text[:60]))
    except ValueError:
        return item, str(parse_figure(text))
