"""The standard sentences, and the placeholders that a supplier's own may hold."""

import re
from collections.abc import Mapping
from functools import cache

from gasnotice.core.problems import Fault, msg, suggestion
from gasnotice.inputs.keys.yaml_files import read_yaml
from gasnotice.inputs.template_library import BUILT_IN

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
COMMON_PLACEHOLDERS = ("area", "month", "last_month", "per_unit", "adjustment_name")
# Wording that any sentence can hold as a placeholder.
NAMES = ("terms_name", "subsidy_name", "price_name", "model_name")


@cache
def standard_wording() -> Mapping[str, str]:
    """The sentences that all documents share, and those in the folder of a document."""
    files = sorted(BUILT_IN.glob("*/wording.yaml"))
    return {key: sentence for file in files for key, sentence in read_yaml(file).tree.items()}


def check_wording(key: str, sentence: str) -> None:
    standard = standard_wording()
    if key not in standard:
        raise Fault(msg('There is no sentence "{name}". {hint}', name=key, hint=suggestion(key, standard)))
    base = key.partition(".")[0]  # a variant is given the same values
    allowed = [*COMMON_PLACEHOLDERS, *(() if base in NAMES else NAMES), *PLACEHOLDER.findall(standard[base])]
    for name in PLACEHOLDER.findall(sentence):
        if name not in allowed:
            raise Fault(
                msg(
                    'This sentence has no placeholder "{name}". {hint}',
                    name=name,
                    hint=suggestion(name, allowed),
                )
            )
