"""Where each value of a YAML text starts and ends, and how it is written."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from gasnotice.inputs.keys.yaml_files import yaml_events

_ANCHOR_AND_TAG = re.compile(r"(?:[&!][^\s,\]}]*(?:[ \t]+(?!#))?)*")


@dataclass
class YamlNode:
    start: int  # after any anchor or tag on its line
    end: int  # of its last character, before any comment or blank line
    inline: bool = True  # False if it takes whole lines: a block of keys, of items or of text
    quote: str = ""
    entries: dict[str, "MappingItem"] | None = None
    items: list["YamlNode"] | None = None
    text: str = field(default="", repr=False)


@dataclass
class MappingItem:
    key: YamlNode
    value: YamlNode


def read_nodes(text: str) -> YamlNode | None:
    """The text must be one that the reader accepts. An alias is a node with no parts."""
    events = yaml_events(text)
    roots = (_node(text, event, events) for event in events if isinstance(event, yaml.NodeEvent))
    return next((root for root in roots if root.entries or root.items or root.text), None)


def _node(text: str, event: Any, events: Iterator[Any]) -> YamlNode:
    marks = _ANCHOR_AND_TAG.match(text, event.start_mark.index, _end(event))
    node = YamlNode(marks.end() if marks else event.start_mark.index, _end(event))
    if isinstance(event, yaml.ScalarEvent):
        node.text = event.value.strip()
        if event.style in ("|", ">"):
            node.inline = False
            node.end = node.start + len(text[node.start : node.end].rstrip())
        else:
            node.quote = event.style or ""
    elif isinstance(event, yaml.CollectionStartEvent):
        parts = []
        while not isinstance(inner := next(events), yaml.CollectionEndEvent):
            parts.append(_node(text, inner, events))
        node.inline = bool(event.flow_style)
        node.end = _end(inner) if node.inline else parts[-1].end
        if isinstance(event, yaml.SequenceStartEvent):
            node.items = parts
        else:
            pairs = zip(parts[::2], parts[1::2], strict=True)
            node.entries = {key.text: MappingItem(key, value) for key, value in pairs}
    return node


def _end(event: Any) -> int:
    return int(event.end_mark.index)
