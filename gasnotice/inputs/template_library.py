"""Templates and layouts: the user's first, then the product's."""

import re
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from gasnotice.core.notices import Layout
from gasnotice.core.problems import DataError, Fault, Problem, msg, suggestion
from gasnotice.inputs.files import is_inside
from gasnotice.inputs.keys import fields
from gasnotice.inputs.keys.validation import Model, validate
from gasnotice.inputs.keys.yaml_files import read_yaml

_PACKAGE = Path(__file__).resolve().parents[1]
# Inside the package once installed, and beside it in a checkout.
BUILT_IN = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"

NOTICE = "notice.html.j2"


class _LayoutKeys(Model):
    compares: fields.Truth = False
    era: fields.Truth = False


@dataclass(frozen=True)
class TemplateLibrary:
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
