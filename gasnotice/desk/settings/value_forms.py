"""A form over a supplier file's values. What it has no field for passes through it untouched."""

from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import count, takewhile
from typing import Any

from gasnotice.core.problems import Fault, Message, Problem
from gasnotice.desk.forms import refusals, refuse
from gasnotice.desk.settings.controls import Choice, Text, name_of
from gasnotice.desk.settings.plain_words import in_plain_words
from gasnotice.inputs.keys.validation import missing
from gasnotice.inputs.keys.yaml_files import KeyPath
from gasnotice.office.settings.written_terms import Values

Typed = Mapping[str, str]  # by the field's name
Row = Mapping[str, str]  # by the column's key

ORIGIN = "origin"  # the place of a row in the file, whose other keys it keeps


@dataclass(frozen=True)
class Table:
    """A list of items or, if `named`, a mapping of them by name."""

    path: KeyPath
    label: str
    columns: tuple[Text, ...]
    hint: str = ""
    named: bool = False
    pasted: bool = False  # it is a table of tiers, which can be pasted
    more: tuple[str, ...] = ()  # the columns that are seldom needed, and so hidden at first
    notes: tuple[str, ...] = ()  # those of `more` that stay hidden even if they have a value

    @property
    def name(self) -> str:
        return name_of(self.path)

    def cell(self, row: int, column: Text) -> Text:
        label = f"{self.label} {row + 1}行目の{column.label}"
        return replace(column, path=(*self.path, row, *column.path), label=label)

    def items(self, values: Values) -> list[dict[str, Any]]:
        found = _at(values, self.path) or []
        return [{"name": name, **found[name]} for name in found] if self.named else list(found)

    def shown(self, values: Values) -> list[Row]:
        return [
            {column.name: _shown(column, item) for column in self.columns} | {ORIGIN: str(index)}
            for index, item in enumerate(self.items(values))
        ]

    def rows(self, typed: Typed) -> list[Row]:
        """The rows in which anything was typed."""
        keys = [ORIGIN, *(column.name for column in self.columns)]
        places = takewhile(lambda row: f"{self.name}.{row}.{ORIGIN}" in typed, count())
        rows = [{key: typed.get(f"{self.name}.{row}.{key}", "") for key in keys} for row in places]
        texts = [column.name for column in self.columns if not isinstance(column, Choice)]
        return [row for row in rows if any(row[key].strip() for key in texts)]

    def has_more(self, typed: Typed) -> bool:
        """Whether a column that is seldom needed holds something that the clerk should see."""
        columns = [column for column in self.columns if column.name in {*self.more} - {*self.notes}]
        return any(row[column.name] != column.default for row in self.rows(typed) for column in columns)

    def names(self, typed: Typed) -> list[str]:
        return [row["name"].strip() for row in self.rows(typed)]

    def filled(self, typed: Typed, rows: Iterable[Row]) -> dict[str, str]:
        """The form with these rows in place of the table's."""
        others = {name: text for name, text in typed.items() if not name.startswith(f"{self.name}.")}
        blank = {ORIGIN: ""} | {column.name: column.default for column in self.columns}
        whole = ({**blank, **row} for row in rows)
        return others | {f"{self.name}.{n}.{key}": row[key] for n, row in enumerate(whole) for key in row}

    def read(self, typed: Typed, values: Values) -> Any:
        old = {str(index): item for index, item in enumerate(self.items(values))}
        items = []
        for row in self.rows(typed):
            item = deepcopy(old.get(row[ORIGIN], {}))
            for column in self.columns:
                _read_into(item, column, row[column.name])
            items.append(item)
        return {item.pop("name", ""): item for item in items} if self.named else items


@dataclass(frozen=True)
class Section:
    title: str
    parts: tuple[Text | Table, ...]
    folded: bool = False  # seldom needed, and so closed at first
    only_for: str = ""  # the value of the field "method" that it belongs to
    hidden: bool = False  # its fields can still be posted
    buttons: tuple[tuple[str, str, str], ...] = ()  # each one's label, name and value

    def holds_any(self, names: Iterable[str]) -> bool:
        return any(f"{name}.".startswith(f"{part.name}.") for name in names for part in self.parts)


@dataclass(frozen=True)
class Form:
    sections: tuple[Section, ...]

    @property
    def parts(self) -> list[Text | Table]:
        return [part for section in self.sections for part in section.parts]

    @property
    def tables(self) -> list[Table]:
        return [part for part in self.parts if isinstance(part, Table)]

    def in_use(self, method: str) -> "Form":
        return Form(tuple(section for section in self.sections if section.only_for in ("", method)))

    def fields(self, typed: Typed) -> Iterator[Text]:
        for part in self.parts:
            if isinstance(part, Table):
                for row in range(len(part.rows(typed))):
                    yield from (part.cell(row, column) for column in part.columns)
            else:
                yield part

    def shown(self, values: Values) -> dict[str, str]:
        typed = {part.name: _shown(part, values) for part in self.parts if isinstance(part, Text)}
        for table in self.tables:
            typed = table.filled(typed, table.shown(values))
        return typed

    def read(self, typed: Typed, values: Values) -> dict[str, Any]:
        """The values with all that was typed differently from how they were shown."""
        new = deepcopy(dict(values))
        for part in self.parts:
            if isinstance(part, Table):
                _put(new, part.path, part.read(typed, values))
            else:
                _read_into(new, part, typed.get(part.name, ""))
        return new

    def changes(self, typed: Typed, values: Values) -> dict[str, Any]:
        new = self.read(typed, values)
        return {key: new.get(key, "") for key in {**values, **new} if new.get(key) != values.get(key)}

    def words(self, values: Values) -> dict[str, str]:
        """The value of each field outside its tables, by its label."""
        return {part.label: part.words(_shown(part, values)) for part in self.parts if isinstance(part, Text)}

    def check(self, typed: Typed) -> None:
        """Refuse the fields that are wrong by themselves."""
        for field in self.fields(typed):
            text = field.stored(typed.get(field.name, ""))
            if field.required and not field.is_answered(text):
                _refuse_blank(field)
            elif text and field.check:
                try:
                    field.check(text)
                except Fault as fault:
                    _refuse(field, fault.message)
        for table in self.tables:
            names = table.names(typed) if table.named else []
            for row, name in enumerate(names):
                if name in names[:row]:
                    refuse(f"{table.name}.{row}.name", f"{table.label}に、同じ名前が2つあります。")

    def refuse(self, typed: Typed, faults: Mapping[KeyPath, Message], *, elsewhere: bool = True) -> None:
        """Show each fault by its field, and with `elsewhere` those of no field at the top of the page."""
        fields = list(self.fields(typed))
        for path, message in faults.items():
            path = self._by_row(typed, path)
            if field := next((field for field in fields if path and field.path[: len(path)] == path), None):
                _refuse(field, message)
            elif table := next((table for table in self.tables if table.path == path), None):
                refuse(f"{table.name}.0.name", f"{table.label}を入力してください。")
            elif elsewhere:
                refusals().problems.append(Problem(None, message))

    def _by_row(self, typed: Typed, path: KeyPath) -> KeyPath:
        """The file knows a named item by its name, and the form by its row."""
        for table in self.tables:
            if table.named and path[1:] and path[:1] == table.path and path[1] in table.names(typed):
                return (*table.path, table.names(typed).index(str(path[1])), *path[2:])
        return path


def _refuse(field: Text, message: Message) -> None:
    inner = dict(message.values).get("problem")  # without the key that the reader puts before it
    message = inner if isinstance(inner, Message) else message
    if message.template == missing("").template:
        _refuse_blank(field)
    else:
        refuse(field.name, f"{field.label}：{in_plain_words(message)}")


def _refuse_blank(field: Text) -> None:
    refuse(field.name, f"{field.label}を{'選んで' if isinstance(field, Choice) else '入力して'}ください。")


def _at(values: Any, path: KeyPath) -> Any:
    try:
        for key in path:
            values = values[key]
    except (LookupError, TypeError):
        return None
    return values


def _shown(field: Text, values: Values) -> str:
    written = _at(values, field.path) or field.default
    if isinstance(written, Mapping):
        written = "、".join(f"{name} {value}" for name, value in written.items())
    return field.shown(written if isinstance(written, str) else ", ".join(written))


def _read_into(values: dict[str, Any], field: Text, typed: str) -> None:
    if typed.replace("\r\n", "\n") != _shown(field, values):
        _put(values, field.path, field.stored(typed))


def _put(values: Any, path: KeyPath, value: Any) -> None:
    """A blank removes its key."""
    for key in path[:-1]:
        values = values[key] if isinstance(key, int) else values.setdefault(key, {})
    if value:
        values[path[-1]] = value
    else:
        values.pop(path[-1], None)
