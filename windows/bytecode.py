"""Compiling ahead, since Python cannot do it later in a read-only folder."""

import marshal
import warnings
from importlib.util import MAGIC_NUMBER, source_hash

_UNCHECKED_HASH = (1).to_bytes(4, "little")  # PEP 552: unzipping changes a file's time


def bytecode(name: str, source: bytes) -> bytes:
    with warnings.catch_warnings(action="ignore"):
        code = compile(source, name, "exec", dont_inherit=True)
    return MAGIC_NUMBER + _UNCHECKED_HASH + source_hash(source) + marshal.dumps(code)
