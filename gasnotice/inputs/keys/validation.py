"""Checking a part of a file against a model, with every problem at its own line."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from gasnotice.core.problems import Fault, Location, Message, Problem, msg, suggestion
from gasnotice.inputs.keys.yaml_files import KeyPath, Repeated, Source

Locate = Callable[..., Location]  # the place of a key's path


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, protected_namespaces=())

    @classmethod
    @cache
    def spellings(cls) -> dict[str, str]:
        """Each key as files spell it, and its field."""
        return {field.alias or name: name for name, field in cls.model_fields.items()}


M = TypeVar("M", bound=Model)


def validate(model: type[M], source: Source, path: KeyPath, problems: list[Problem]) -> tuple[M, set[str]]:
    """The keys that are right, and the names of those that are not. `model` must require none."""
    raw = source.at(path)
    try:
        return model.model_validate(raw), set()
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
    for found in errors:
        problems.append(Problem(source.where(*path, *found["loc"]), _explain(model, found, path)))
    if not isinstance(raw, dict):
        return model(), set(model.spellings())
    wrong = {str(found["loc"][0]) for found in errors}
    return model.model_validate({key: raw[key] for key in raw if key not in wrong}), wrong


def missing(key: str | int) -> Message:
    return msg('"{key}" is missing. Add it.', key=key)


def contradiction(key: str, other: str) -> Message:
    return msg('"{key}" cannot hold together with "{other}". Remove one of them.', key=key, other=other)


def require(given: Model, keys: Iterable[str], wrong: set[str]) -> list[Message]:
    """A message for each of `keys` that has no value, unless its value was already found wrong."""
    fields = given.spellings()
    return [
        missing(key) for key in keys if key not in wrong and getattr(given, fields[key]) in (None, [], {})
    ]


def _explain(model: type[Model], found: ErrorDetails, path: KeyPath) -> Message:
    key = next((part for part in reversed((*path, *found["loc"])) if part != "[key]"), "")
    if isinstance(key, int):
        key = (*path, *found["loc"])[-2]
    cause = found.get("ctx", {}).get("error")
    if isinstance(found["input"], Repeated):
        line = found["input"].first_line
        return msg('"{key}" is given twice, here and on line {line}. Keep one.', key=key, line=line)
    if isinstance(cause, Fault):
        return msg("{key}: {problem}", key=key, problem=cause.message)
    if found["type"] == "missing":
        return missing(key)
    if found["type"] == "extra_forbidden":
        hint = suggestion(str(key), _model_at(model, found["loc"][:-1]).spellings())
        if str(key)[:1].isdigit():
            hint = msg("Inside braces a comma ends the value, so write 1,562.00 as 1562.00.")
        elif re.match(r"(outlier|[a-z]+-[a-z]+) \S", str(key)):  # the key of a doubt
            hint = msg('Put it below a line "acknowledged:" with no #, indented by two spaces.')
        return msg('"{key}" is not a key that can stand here. {hint}', key=key, hint=hint)
    if found["type"] == "too_long":
        return msg('"{key}" has over {most} items. Remove some.', key=key, most=found["ctx"]["max_length"])
    if found["type"] == "list_type":
        return msg('"{key}" must be a list. Start each item on its own line with "- ".', key=key)
    if not key:
        return msg('The file holds no keys. Start it with "format: 1".')
    return msg('"{key}" must hold keys and values. Write "key: value" lines below it, indented.', key=key)


def _model_at(model: type[Model], path: KeyPath) -> type[Model]:
    for key in path:
        if field := model.model_fields.get(str(key)):
            model = model_in(field.annotation) or model
    return model


def model_in(annotation: Any) -> type[Model] | None:
    """The model that a field holds, alone or as the items of a list."""
    if isinstance(annotation, type) and issubclass(annotation, Model):
        return annotation
    return next(filter(None, map(model_in, get_args(annotation))), None)
