"""Templates, layouts and wording: the user's first, then the product's."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path, PurePosixPath

from gasnotice.core.notices import Layout
from gasnotice.core.problems import DataError, Fault, Problem, msg, suggestion
from gasnotice.inputs.files import exists
from gasnotice.inputs.keys import fields
from gasnotice.inputs.keys.validation import Model, validate
from gasnotice.inputs.keys.yaml_files import read_yaml

_PACKAGE = Path(__file__).resolve().parents[1]
# Inside the package once installed, and beside it in a checkout.
BUILT_IN = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"

NOTICE = "notice.html.j2"
PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
COMMON_PLACEHOLDERS = ("area", "month", "per_unit", "adjustment_name")
NAMES = ("terms_name", "subsidy_name")  # wording that any sentence can hold as a placeholder


class _LayoutKeys(Model):
    compares: fields.Truth = False
    era: fields.Truth = False


@dataclass(frozen=True)
class Library:
    data: Path
    own: str | None = None  # one supplier's folder, within the data folder

    @property
    def _roots(self) -> list[Path]:
        return [*([self.data / self.own] if self.own else []), self.data / "templates", BUILT_IN]

    def find(self, name: str) -> Path | None:
        """The file of this name in the first folder that has one. No name leads out of the folders."""
        if re.search(r"[\\:\0]|^/", name) or ".." in PurePosixPath(name).parts or len(name) > 200:
            return None
        return next((root / name for root in self._roots if is_inside(root / name, root)), None)

    def layout(self, name: str) -> Layout:
        if not re.fullmatch(r"[\w-]+", name) or not self.find(f"{name}/{NOTICE}"):
            known = sorted({path.parent.name for root in self._roots for path in root.glob(f"*/{NOTICE}")})
            raise Fault(msg('There is no layout "{name}". {hint}', name=name, hint=suggestion(name, known)))
        path = self.find(f"{name}/layout.yaml")
        if path is None:
            return Layout(name)
        problems: list[Problem] = []
        keys, _ = validate(_LayoutKeys, read_yaml(path), (), problems)
        if problems:
            raise DataError(*problems)
        return Layout(name, bool(keys.compares), bool(keys.era))


def is_inside(file: Path, folder: Path) -> bool:
    """Whether `file` exists in `folder`, with any links followed."""
    try:
        return exists(file) and file.resolve().is_relative_to(folder.resolve())
    except OSError:
        return False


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
