"""YAML as text, lists and mappings, with the line of each.

It is built from the parser's events, so scalars stay text (0.210, 2026.10, No), a repeated key is
noticed, and the limits hold before anything is expanded.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from gasnotice.core.problems import DataError, Location, Message, Problem, error, msg
from gasnotice.inputs.files import read_text

MAX_DEPTH = 20
MAX_ALIASES = 10_000
MAX_VALUES = 1_000_000  # with every alias expanded

KeyPath = tuple[str | int, ...]

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_KEY = re.compile(
    r"(?P<lead> *(?:-[ \u3000]+)*)(?P<key>[^\s:：#\"'\[{?-][^:：#]*)(?P<colon>：|:(?=\s|$))(?P<rest>.*)"
)


@dataclass(frozen=True)
class Repeated:
    """Stands for the value of a key that is given twice, so that only its own part of the file fails."""

    first_line: int = field(compare=False)


@dataclass
class Source:
    """Unchecked values, and where each was written."""

    file: str
    tree: Any = None
    places: dict[KeyPath, Location] = field(default_factory=dict)

    def where(self, *path: str | int) -> Location:
        while path and path not in self.places:
            path = path[:-1]
        return self.places.get(path) or Location(self.file, 1)

    def at(self, path: KeyPath) -> Any:
        value = self.tree
        for key in path:
            value = value[key]
        return value


def read_yaml(path: Path) -> Source:
    return parse_yaml(read_text(path), str(path))


def yaml_events(text: str) -> Iterator[Any]:
    return iter(yaml.parse(text, _LOADER))


def parse_yaml(text: str, file: str) -> Source:
    source = Source(file)
    text = half_width_structure(file, text)
    try:
        _Builder(source, yaml_events(text)).build()
    except yaml.YAMLError as failure:
        mark = getattr(failure, "problem_mark", None)
        opened = getattr(failure, "context_mark", None)
        if opened and (not mark or "while parsing a block" not in getattr(failure, "context", "")):
            mark = opened  # an unclosed quote or bracket, or a key with no colon
        control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", text)
        line = mark.line if mark else text.count("\n", 0, control.start() if control else 0)
        message = msg(
            "The YAML cannot be read here. Line up the indent with half-width spaces, put a space after "
            'each colon, close every bracket and quote, and put text that holds ": " in quotes.'
        )
        raise error(Location(source.file, line + 1), message) from None
    return source


def half_width_structure(file: str, text: str) -> str:
    """Accept a full-width colon or space after a key. An indent of unknown width is pointed at."""
    if not re.search("[：\u3000\u00a0\t]", text):
        return text
    lines = text.split("\n")
    problems = []
    value_at = None  # lines indented past this column continue a value, and are left alone
    for number, line in enumerate(lines):
        indent = len(line) - len(line.lstrip(" "))
        content = line.strip()
        entry = re.match(r"(?:- +)?[a-z_]+:(?:\s|$)", content)
        if value_at is not None and indent > value_at and not entry:
            continue
        if not content or content.startswith("#"):
            lines[number] = content and f"{' ' * indent}{content}"
            continue
        if line[indent].isspace():
            message = msg("The indent holds a full-width space or a tab. Use half-width spaces.")
            problems.append(Problem(Location(file, number + 1), message))
        elif key := _KEY.fullmatch(line):
            lead, rest = key["lead"].replace("\u3000", " "), key["rest"].strip()
            if not rest.startswith(("'", '"')):
                rest = rest.replace("\u3000#", " #")
            lines[number] = f"{lead}{key['key'].rstrip()}: {rest}"
            value_at = len(lead) if rest and rest[0] not in "#&" else None
    if problems:
        raise DataError(*problems)
    return "\n".join(lines)


class _Builder:
    def __init__(self, source: Source, events: Iterator[Any]) -> None:
        self._source = source
        self._events = events
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0
        self._aliases = 0

    def build(self) -> None:
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                value = self._value(event, ())
                if value and self._source.tree:
                    raise self._error(event, msg("A second document starts here. Remove the --- line."))
                self._source.tree = self._source.tree or value

    def _where(self, event: Any) -> Location:
        return Location(self._source.file, event.start_mark.line + 1)

    def _error(self, event: Any, message: Message) -> DataError:
        return error(self._where(event), message)

    def _value(self, event: Any, path: KeyPath) -> Any:
        before = self._values
        self._values += 1
        if len(path) > MAX_DEPTH or self._values > MAX_VALUES or self._aliases > MAX_ALIASES:
            message = msg(
                "The file is past a limit: {depth} levels of nesting, {aliases} aliases, or {values} values "
                "with aliases expanded. Simplify it, or split it.",
                depth=MAX_DEPTH,
                aliases=MAX_ALIASES,
                values=MAX_VALUES,
            )
            raise self._error(event, message)
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = event.value.strip(" \n\t")
        elif isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(path)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(path)
        else:
            return self._alias(event)
        if event.anchor:
            self._anchors[event.anchor] = value, self._values - before
        return value

    def _alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            message = msg(
                "*{name} is not defined above. Define &{name} first, or quote it.", name=event.anchor
            )
            raise self._error(event, message)
        value, size = self._anchors[event.anchor]
        self._values += size
        self._aliases += 1
        return value

    def _sequence(self, path: KeyPath) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            place = (*path, len(items))
            self._source.places[place] = self._where(event)
            items.append(self._value(event, place))
        return items

    def _mapping(self, path: KeyPath) -> dict[str, Any]:
        items: dict[str, Any] = {}
        merges = False
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                message = msg("A key must be plain text. Put a value that starts with a bracket in quotes.")
                raise self._error(event, message)
            key = event.value.strip()
            merges |= key == "<<" and not event.style  # in quotes, it is a key like any other
            place = (*path, key)
            first = self._source.where(*place).line if key in items else None
            self._source.places[place] = self._where(event)
            value = self._value(next(self._events), place)
            items[key] = Repeated(first) if first else value
        if merges and isinstance(items["<<"], dict):
            return {**items.pop("<<"), **items}
        return items
