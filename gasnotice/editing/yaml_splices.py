"""The smallest changes to a YAML text that turn its values into others."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from gasnotice.editing.text_lines import Splice
from gasnotice.editing.yaml_nodes import MappingItem, YamlNode, read_nodes
from gasnotice.editing.yaml_writing import YamlStyle


def splices(text: str, old: Any, new: Any, can_hold: Callable[[str], bool]) -> list[Splice]:
    root = read_nodes(text)
    if root is None:
        lines = YamlStyle(can_hold=can_hold).block(new)
        gap = "\n" if text and not text.endswith("\n") else ""
        return [Splice(len(text), len(text), gap + "\n".join(lines) + "\n")]
    splicer = _Splicer(text, root, can_hold)
    return list(splicer.within(root, old, new)) if _can_enter(root, new) else []


def _can_enter(node: YamlNode, new: Any) -> bool:
    """Whether the node stays a mapping or a list, so that only its parts change."""
    return bool(new) and bool(node.entries if isinstance(new, dict) else isinstance(new, list) and node.items)


class _Splicer:
    def __init__(self, text: str, root: YamlNode, can_hold: Callable[[str], bool]) -> None:
        self._text = text
        steps: dict[str, int] = {}
        self._measure(root, steps)
        step = steps.get("key", 2)
        self._pen = YamlStyle(step, steps.get("dash", step), can_hold)

    def within(self, node: YamlNode, old: Any, new: Any) -> Iterator[Splice]:
        if node.entries:
            return self._mapping(node, node.entries, old, new)
        return self._sequence(node, node.items or [], old, new)

    def _mapping(
        self, node: YamlNode, entries: dict[str, MappingItem], old: Any, new: Any
    ) -> Iterator[Splice]:
        gone = [key in old and key not in new for key in entries]
        added: dict[str, list[str]] = {}  # by the key that they follow
        previous = next(reversed(entries))
        for key, value in new.items():
            if key in entries:
                previous = key
                yield from self._value(entries[key].value, old.get(key), value, node, key)
            elif value != old.get(key):  # an equal value comes from a merge
                added.setdefault(previous, []).append(key)
        spans = [(entry.key.start, entry.value.end) for entry in entries.values()]
        if node.inline:
            pairs = [[self._pen.pair(key, new[key]) for key in added.get(name, [])] for name in entries]
            yield from _in_brackets(spans, gone, pairs)
            return
        for name, (start, end), is_gone in zip(entries, spans, gone, strict=True):
            if is_gone:
                yield self._removal(start, end)
            if lines := [line for key in added.get(name, []) for line in self._pen.entry(key, new[key])]:
                yield self._insertion(end, self._column(start), lines)

    def _sequence(self, node: YamlNode, items: list[YamlNode], old: Any, new: Any) -> Iterator[Splice]:
        same = 0  # items at the end that stay as they are
        while same < min(len(old) - 1, len(new) - (len(new) >= len(old))) and old[~same] == new[~same]:
            same += 1
        paired = min(len(old), len(new)) - same
        for item, before, after in zip(items[:paired], old, new, strict=False):
            yield from self._value(item, before, after, node, None)
        gone = [paired <= number < len(old) - same for number in range(len(old))]
        added = new[paired : len(new) - same]
        if node.inline:
            texts = [self._pen.inline(value, flow=True) for value in added]
            following = [texts if number == paired - 1 else [] for number in range(len(old))]
            yield from _in_brackets([(item.start, item.end) for item in items], gone, following)
            return
        for item, is_gone in zip(items, gone, strict=True):
            if is_gone:
                yield self._removal(self._dash(item), item.end)
        if added:
            last = items[paired - 1]
            if last.inline and last.entries:
                lines = [f"- {self._pen.inline(value)}" for value in added]
            else:
                lines = self._pen.block(added)
            yield self._insertion(last.end, self._column(self._dash(last)), lines)

    def _value(
        self, node: YamlNode, old: Any, new: Any, parent: YamlNode, key: str | None
    ) -> Iterator[Splice]:
        if old == new:
            return
        if _can_enter(node, new) and type(old) is type(new):
            yield from self.within(node, old, new)
        elif node.inline and (parent.inline or isinstance(new, str) or not new):
            if isinstance(new, str):
                text = self._pen.scalar(new, flow=parent.inline, quote=node.quote)
            else:
                text = self._pen.inline(new)
            gap = " " if node.start == node.end and self._text[node.start - 1] != " " else ""
            yield Splice(node.start, node.end, gap + text)
        elif key is not None and parent.entries:
            yield self._rewritten(parent.entries[key].key.start, node, self._pen.entry(key, new))
        else:
            yield self._rewritten(self._dash(node), node, self._pen.item(new))

    def _rewritten(self, start: int, value: YamlNode, lines: list[str]) -> Splice:
        """A whole entry or item in other lines. The comment on its first line stays there."""
        commented = value.end if value.inline else start
        comment = re.search(r" +#.*", self._text[commented : self._line_end(commented)])
        first = lines[0] + (comment[0] if comment else "")
        return Splice(start, self._line_end(value.end), first + _below(lines[1:], self._column(start)))

    def _removal(self, start: int, end: int) -> Splice:
        line_start, line_end = start - self._column(start), self._line_end(end)
        if self._text[line_start:start].strip():  # a dash, which the following keys still need
            return Splice(start - 1, line_end)
        return Splice(line_start - 1, line_end) if line_start else Splice(0, line_end + 1)

    def _insertion(self, end: int, column: int, lines: list[str]) -> Splice:
        """Below the line at `end`, and below the more deeply indented comments that belong to it."""
        position = self._line_end(end)
        comments = re.compile(rf"(?:\n {{{column + 1},}}#.*)+").match(self._text, position)
        position = comments.end() if comments else position
        return Splice(position, position, _below(lines, column))

    def _measure(self, node: YamlNode, steps: dict[str, int]) -> None:
        """Find the file's first indent of a key, and of a dash."""
        for entry in (node.entries or {}).values():
            value = entry.value
            if len(steps) < 2 and not value.inline:
                if value.entries:
                    below = next(iter(value.entries.values())).key.start
                    steps.setdefault("key", self._column(below) - self._column(entry.key.start))
                elif value.items:
                    below = self._dash(value.items[0])
                    steps.setdefault("dash", self._column(below) - self._column(entry.key.start))
                self._measure(value, steps)

    def _column(self, position: int) -> int:
        return position - self._text.rfind("\n", 0, position) - 1

    def _line_end(self, position: int) -> int:
        end = self._text.find("\n", position)
        return end if end >= 0 else len(self._text)

    def _dash(self, item: YamlNode) -> int:
        """An item may start on a line below its dash."""
        end = item.start
        while end >= 0:
            start = end - self._column(end)
            if dash := re.match(r"(?: *-(?= |$))+", self._text[start:end]):
                return start + dash.end() - 1
            end = start - 1
        return item.start


def _below(lines: list[str], column: int) -> str:
    return "".join(f"\n{' ' * column}{line}" for line in lines)


def _in_brackets(spans: list[tuple[int, int]], gone: list[bool], added: list[list[str]]) -> Iterator[Splice]:
    """Remove parts of a {…} or […] with their commas, and add texts after parts."""
    written = False  # whether anything stands before this point
    for number, (start, end) in enumerate(spans):
        texts = added[number]
        if not gone[number] or written:
            cut = spans[number - 1][1] if gone[number] else end
            if gone[number] or texts:
                yield Splice(cut, end, "".join(f", {text}" for text in texts))
            written = True
        elif texts or number == len(spans) - 1:
            yield Splice(start, end, ", ".join(texts))
            written = True
        else:
            yield Splice(start, spans[number + 1][0])
