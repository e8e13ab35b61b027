"""Values as YAML text, which reads back as exactly the text that was given."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

Value = str | Sequence["Value"] | Mapping[str, "Value"]

_SIGN_FIRST = re.compile(r"""[\s?:,\[\]{}#&*!|>'"%@`<=~]|-(?![0-9])""")
_SIGN_WITHIN = re.compile(r"[#：]|:(?!//)|\s$")
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}


@dataclass(frozen=True)
class YamlStyle:
    """How a file writes things."""

    step: int = 2  # the indent of a key below a key
    dash_step: int = 2  # the indent of a dash below a key
    can_hold: Callable[[str], bool] = lambda text: True  # whether the file's encoding has these characters
    comments: Mapping[str, str] = field(default_factory=dict)  # for the line of each of these keys

    def scalar(self, text: str, *, flow: bool = False, quote: str = "") -> str:
        """`quote` is used if it can hold the text. Only double quotes can hold everything."""
        if all(map(self._is_safe, text)) and quote != '"':
            if quote == "'":
                return "'" + text.replace("'", "''") + "'"
            signs = _SIGN_FIRST.match(text) or _SIGN_WITHIN.search(text)
            if text and not signs and not (flow and re.search(r"[,\[\]{}?:]", text)):
                return text
        return '"' + "".join(map(self._escaped, text)) + '"'

    def inline(self, value: Value, *, flow: bool = False) -> str:
        if isinstance(value, str):
            return self.scalar(value, flow=flow)
        if isinstance(value, Mapping):
            return "{" + ", ".join(self.pair(key, item) for key, item in value.items()) + "}"
        return "[" + ", ".join(self.inline(item, flow=True) for item in value) + "]"

    def pair(self, key: str, value: Value) -> str:
        return f"{self.scalar(key, flow=True)}: {self.inline(value, flow=True)}"

    def entry(self, key: str, value: Value) -> list[str]:
        """The lines of a key and its value, with the key at no indent."""
        head, below = f"{self.scalar(key)}:", []
        if isinstance(value, str) or not value:
            head += f" {self.inline(value)}"
        else:
            step = self.step if isinstance(value, Mapping) else self.dash_step
            below = [" " * step + line for line in self.block(value)]
        return [f"{head}  # {self.comments[key]}" if key in self.comments else head, *below]

    def item(self, value: Value) -> list[str]:
        first, *rest = self.block(value)
        return [f"- {first}", *(f"  {line}" for line in rest)]

    def block(self, value: Value) -> list[str]:
        if isinstance(value, str) or not value:
            return [self.inline(value)]
        if isinstance(value, Mapping):
            return [line for key, item in value.items() for line in self.entry(key, item)]
        return [line for item in value for line in self.item(item)]

    def _is_safe(self, character: str) -> bool:
        return (character.isprintable() or character == "\u3000") and self.can_hold(character)

    def _escaped(self, character: str) -> str:
        if character in _ESCAPES:
            return _ESCAPES[character]
        if self._is_safe(character):
            return character
        code = ord(character)
        return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"
