"""How a key of the terms is declared: its Japanese name, unit, help and control, and its role in a price.

The declarations are in inputs/suppliers/schema.py. The JSON Schema, an estate table's headings, the desk's
forms, the differences between two revisions and the published records all follow from them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, NamedTuple

from pydantic import Field

from gasnotice.core.figures import percent
from gasnotice.core.problems import Bilingual, Message, msg
from gasnotice.inputs.keys.fields import Control, Scalar
from gasnotice.inputs.keys.validation import Model, model_in

FUEL_UNIT = "{price_unit}"  # stands for the terms' own `price_unit`


class Role(Enum):
    """What a key does to a price, and so where a published record holds it."""

    PRICE = auto()  # customers pay by it. The record holds it, and a change is a change of price
    WORKING = auto()  # a step on the way to a price. The record holds it
    METHOD = auto()  # the record holds it under `method`, only to show what moved
    INDIRECT = auto()  # the record holds the figures that it gives
    NOTE = auto()  # it changes no figure, so the record leaves it out


class Group(Enum):
    """The part of an area's form that a key is in, with that part's title."""

    DATES = "適用する期間"
    TABLE = "料金表"
    METHOD = "原料費調整"
    FORMULA = "基準価格と係数"
    INPUTS = "算定式と、使う数字"
    ROUNDINGS = "調整額の端数処理"
    UNUSUAL = "調整のそのほかの決まり"
    BILL = "消費税と料金の計算"
    DISCOUNTS = "割引と遅収料金"
    DISPLAY = "お知らせでの見せ方"
    SUBSIDY = "この料金の条件に書かれた値引き"


FORMULA_GROUPS = (Group.FORMULA, Group.INPUTS, Group.ROUNDINGS, Group.UNUSUAL)


class When(NamedTuple):
    """A key applies only if another is spelt `text` or, with no `text`, has any value."""

    key: str
    text: str = ""


@dataclass(frozen=True, kw_only=True)
class Key:
    name: str  # in Japanese: its heading in an estate table, and its label everywhere else
    role: Role
    group: Group | None = None  # None for a key of a list's items
    unit: str = ""
    help: str = ""
    also: tuple[str, ...] = ()  # other headings that an estate table may give it
    when: When | None = None
    choices: Mapping[str, str] = field(default_factory=dict)  # the words for each spelling
    offered: tuple[str, ...] = ()  # the usual roundings
    samples: tuple[str, ...] = ()  # figures that show what those roundings do
    read: Callable[[Any], Any] | None = None  # gives its value, if core holds it under another name
    # These come from the model's field.
    id: str = ""
    default: Any = None
    required: bool = False
    scalar: Scalar | None = None  # None for a list
    items: Mapping[str, "Key"] = field(default_factory=dict)  # the keys of a list's items

    @property
    def control(self) -> Control:
        return self.scalar.control if self.scalar else Control.TABLE

    @property
    def of_formula(self) -> bool:
        return self.group in FORMULA_GROUPS

    @property
    def label(self) -> Message:
        """The key's name for a message, in either language."""
        return msg("{name}", name=Bilingual(self.id.replace("_", " "), self.name))

    def value(self, holder: Any) -> Any:
        """The key's value in some Terms, or in one of their tiers, discounts or inputs."""
        if self.of_formula:
            holder = holder.fuel
        if holder is None:
            return None
        return self.read(holder) if self.read else getattr(holder, self.id)

    def spelling(self, value: Any) -> str:
        """One value, as a record or a form spells it. Empty if there is none."""
        if value is None:
            return ""
        if self.choices:
            return self._spellings[value]
        if self.control is Control.RATES:
            return "、".join(f"{tier} {percent(rate)}" for tier, rate in value)
        return percent(value) if self.control is Control.PERCENT else str(value)

    @cached_property
    def _spellings(self) -> dict[object, str]:
        return {self.scalar.parse(text): text for text in self.choices if self.scalar}


def key(
    name: str,
    role: Role,
    group: Group | None = None,
    *,
    default: Any = None,
    spelt: str | None = None,
    **more: Any,
) -> Any:
    """A model's field that is a key of the terms. `more` is the rest of Key. A default of ... requires it."""
    declared = Key(name=name, role=role, group=group, **more)
    made = Field(default, title=name, description=declared.help or None, alias=spelt)
    made.metadata.append(declared)
    return made


def keys_of(model: type[Model]) -> dict[str, Key]:
    """A model's keys by their spelling in a file, in the model's order."""
    keys = {}
    for spelling, name in model.spellings().items():
        info = model.model_fields[name]
        [declared] = (part for part in info.metadata if isinstance(part, Key))
        item = model_in(info.annotation)
        keys[spelling] = replace(
            declared,
            id=spelling,
            default=None if info.is_required() else info.default,
            required=info.is_required(),
            scalar=next((part for part in info.metadata if isinstance(part, Scalar)), None),
            items=keys_of(item) if item else {},
        )
    return keys
