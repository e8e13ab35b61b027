"""Changing some lines of a text file, while every other line keeps its very bytes."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate

from gasnotice.inputs.files import LINE_END, decode, encoding_of


@dataclass(frozen=True)
class Splice:
    """Text to stand in place of text[start:end]."""

    start: int
    end: int
    text: str = ""


class TextLines:
    """Bytes are kept, not encoded again, because CP932 has two codes for 髙 and some other characters."""

    def __init__(self, content: bytes, file: str) -> None:
        self.text = decode(content, file)
        self._encoding = encoding_of(content, file)
        whole = content.decode(self._encoding)
        ends = [end[0] for end in LINE_END.finditer(whole)]
        self._usual_end = Counter(ends or ["\n"]).most_common(1)[0][0]
        self._ends = [*ends, ""]
        lines = LINE_END.split(whole.lstrip("\ufeff").rstrip("\x1a"))
        sizes = (self._size(line + end) for line, end in zip(lines, self._ends, strict=True))
        mark = whole[: len(whole) - len(whole.lstrip("\ufeff"))]
        self._starts = list(accumulate(sizes, initial=self._size(mark)))
        self._content = content

    def can_hold(self, text: str) -> bool:
        return text.encode(self._encoding, "replace").decode(self._encoding) == text

    def spliced(self, text: str, splices: Iterable[Splice]) -> bytes:
        """The splices count in `text`, which must have this file's lines but may spell them differently."""
        old_lines = text.split("\n")
        starts = [0, *(end.end() for end in re.finditer("\n", text)), len(text)]
        parts, done = [], 0
        for first, last, group in _by_lines(starts[:-1], splices):
            new, position = "", starts[first]
            for splice in group:
                new += text[position : splice.start] + splice.text
                position = splice.end
            *ended, unended = (new + text[position : starts[last + 1]]).split("\n")
            parts.append(self._content[done : self._starts[first]])
            unused = {old_lines[number]: number for number in range(first, last + 1) if self._ends[number]}
            for line in ended:
                if (number := unused.pop(line, None)) is None:
                    parts.append((line + (self._ends[first] or self._usual_end)).encode(self._encoding))
                else:
                    parts.append(self._content[self._starts[number] : self._starts[number + 1]])
            parts.append(unended.encode(self._encoding))
            done = self._starts[last + 1]
        return b"".join([*parts, self._content[done:]])

    def _size(self, text: str) -> int:
        return len(text.encode(self._encoding))


def _by_lines(starts: list[int], splices: Iterable[Splice]) -> Iterator[tuple[int, int, list[Splice]]]:
    """Splices that share lines, in order, with the first and last line that they touch."""
    group: list[Splice] = []
    first = last = 0
    for splice in sorted(splices, key=lambda splice: (splice.start, splice.end)):
        line = bisect_right(starts, splice.start) - 1
        if group and line > last:
            yield first, last, group
            group = []
        first = first if group else line
        last = bisect_right(starts, splice.end) - 1
        group.append(splice)
    if group:
        yield first, last, group
