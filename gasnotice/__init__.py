"""Exact Japanese gas price notices. The names in `__all__` are public, and all else is private."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gasnotice.api import Data, GasNoticeError, calculate, load, render

__all__ = ["Data", "GasNoticeError", "calculate", "load", "render"]


def __getattr__(name: str) -> Any:
    # Late, so that a worker process or `gasnotice.core` alone does not import the whole product.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from gasnotice import api

    return getattr(api, name)
