"""Jinja2, sandboxed, escaping and strict."""

import re
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby

from jinja2 import FunctionLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from jinja2.sandbox import ImmutableSandboxedEnvironment

from gasnotice.core.problems import DataError, Location, error, msg
from gasnotice.documents.engine.assets import Assets, template_key
from gasnotice.documents.wording.formats import unbroken, width
from gasnotice.inputs.files import decode


class _JoinLines(Extension):
    """Drops a template's indents and line breaks, which would print as spaces in Japanese."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return re.sub(r"(?m)^[ \t]+", "", source)

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        for token in stream:
            if token.type == "data":
                token = Token(token.lineno, "data", re.sub(r"[ \t]*\n+", _joint, token.value))
            yield token


def _joint(match: re.Match[str]) -> str:
    before, after = match.string[: match.start()][-1:], match.string[match.end() :][:1]
    is_latin = all(side and side.isascii() and side not in "<>" for side in (before, after))
    return "\n" if is_latin else ""


def spans(rows: Sequence[object], name: str) -> list[int]:
    """For each row, how many rows its cell covers: 0 if an equal cell above covers it."""
    lengths = [len(list(run)) for _, run in groupby(rows, lambda row: getattr(row, name.lstrip("_")))]
    return [span for length in lengths for span in (length, *[0] * (length - 1))]


class _Compiled(BytecodeCache):
    """Compiling takes longer than laying a page out. Jinja2 uses the code only for the same source."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()
# A user's block that cannot tell a change from a correction would apologise for both.
_UNLESS_A_CHANGE = (
    '{% if page.corrections | rejectattr("mistake") | list %}'
    '{% include "shared/editions.html.j2" %}{% else %}'
)


class Templates(ImmutableSandboxedEnvironment):
    def __init__(self, assets: Assets, own: str | None) -> None:
        super().__init__(
            loader=FunctionLoader(self._source),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            bytecode_cache=_COMPILED,
            extensions=[_JoinLines],
        )
        self.filters.update(spans=spans, unbroken=unbroken, width=width)
        # These would compute or round a figure, or differ from run to run.
        for name in ("round", "float", "sum", "random"):
            del self.filters[name]
        del self.globals["lipsum"]
        self._assets, self._own = assets, own
        self._children: dict[str, set[str]] = {}
        self._files: set[str] = set()
        self._safe: dict[tuple[type, str], bool] = {}

    def is_safe_attribute(self, obj: object, attr: str, value: object) -> bool:
        """The sandbox's answer depends only on the type and the name, and is slow to work out."""
        key = (type(obj), attr)
        if key not in self._safe:
            self._safe[key] = super().is_safe_attribute(obj, attr, value)
        return self._safe[key]

    def join_path(self, template: str, parent: str) -> str:
        self._children.setdefault(parent, set()).add(template)
        return template

    def _source(self, name: str) -> tuple[str, str, Callable[[], bool]] | None:
        key = template_key(self._own, name)
        content, file = self._assets.read(key), str(self._assets.path(key))
        if content is None:
            return None
        self._files.add(file)
        source = decode(content, file)
        if name == "shared/corrections.html.j2" and "mistake" not in source:
            source = f"{_UNLESS_A_CHANGE}{source}{{% endif %}}"
        return source, file, lambda: True

    def used_by(self, name: str) -> set[str]:
        """The asset keys of a template and of all that it has been seen to include."""
        names, waiting = set(), [name]
        while waiting:
            if (current := waiting.pop()) not in names:
                names.add(current)
                waiting += self._children.get(current, ())
        return {template_key(self._own, name) for name in names}

    def fill(self, name: str, context: Mapping[str, object]) -> str:
        try:
            return self.get_template(name).render(context)
        except DataError:
            raise
        except Exception as failure:  # a user's template can raise anything
            raise self._explain(name, failure) from None

    def _explain(self, name: str, failure: Exception) -> DataError:
        frames = [
            frame for frame in traceback.extract_tb(failure.__traceback__) if frame.filename in self._files
        ]
        where = Location(frames[-1].filename, frames[-1].lineno) if frames else Location(name)
        if isinstance(failure, TemplateNotFound):
            return error(
                where, msg('There is no template "{name}". Add it, or correct the name.', name=failure.name)
            )
        reason = (
            failure.message
            if isinstance(failure, TemplateSyntaxError)
            else f"{type(failure).__name__}: {failure}"
        )
        return error(
            where,
            msg("The template fails here ({reason}). Mend this line; see docs/templates.md.", reason=reason),
        )
