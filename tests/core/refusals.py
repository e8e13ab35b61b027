"""Where a refusal points, without its English."""

from pathlib import Path

import pytest

from gasnotice.core.problems import DataError
from gasnotice.translation import describe


def problems_of(action, *arguments):
    """Each must have a message with all its values filled in."""
    with pytest.raises(DataError) as failure:
        action(*arguments)
    for problem in failure.value.problems:
        assert problem.message
        assert "None" not in "".join(describe(problem, "ja"))
    return failure.value.problems


def places_of(action, *arguments):
    """Such as ["fuel.csv:3"], with " blank" after a value that is only not entered yet."""
    return [
        f"{Path(problem.where.file).name}:{problem.where.line}{' blank' if problem.blank else ''}"
        for problem in problems_of(action, *arguments)
    ]
