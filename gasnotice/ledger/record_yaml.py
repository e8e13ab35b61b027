"""YAML that reads back as the text that was written."""

import re
from functools import lru_cache
from typing import Any

import yaml

_PLAIN = re.compile(r"-?[0-9][0-9.%-]*")
_UNCLOSED = re.compile(r'^ {7}(".*): \{', re.MULTILINE)


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    """Everything is read back as text, so nothing needs quotes to keep it from being a number."""

    yaml_implicit_resolvers: dict[Any, Any] = {}

    def represent_text(self, text: str) -> yaml.ScalarNode:
        """Quotes text if the reader could take a part of it for structure."""
        quoted = "：" in text or text == "<<" or not text.isprintable()
        return yaml.ScalarNode("tag:yaml.org,2002:str", text, style='"' if quoted else None)

    def ignore_aliases(self, data: object) -> bool:
        return True


_Dumper.add_representer(str, _Dumper.represent_text)


def dump(tree: object) -> str:
    """The innermost lists and mappings take one line each."""
    return yaml.dump(
        tree, Dumper=_Dumper, allow_unicode=True, sort_keys=False, default_flow_style=None, width=100_000
    )


@lru_cache(maxsize=65536)
def scalar(text: str) -> str:
    """Text as a YAML scalar that can stand anywhere, between braces too."""
    if _PLAIN.fullmatch(text):
        return text
    listed = dump([text]).strip()  # [text], but - "text" if it is in double quotes
    return listed[1:-1] if listed.startswith("[") else listed.removeprefix("- ")


def with_quotes_closed(text: str) -> str:
    """Earlier releases left the closing quote off a tier's or a discount's name that needs quotes."""
    return _UNCLOSED.sub(r'      \1": {', text)
