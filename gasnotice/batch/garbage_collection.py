"""Keeping Python's garbage collector from slowing a run down."""

import gc


def collect_rarely() -> None:
    """A layout makes objects by the hundred thousand, and they all live until its PDF is written."""
    gc.set_threshold(200_000, 3, 3)
