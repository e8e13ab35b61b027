import ast
import re
import sys
from graphlib import TopologicalSorter

import pytest

import gasnotice
from tests.helpers import ROOT

LAYERS = ["core", "translation", "inputs", "editing", "ledger", "checks", "documents", "batch", "office"]
FRONTS = ["cli", "desk"]


def imports(layer):
    for path in (ROOT / "gasnotice" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".") for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.split(".")


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    used = {name[1] for name in imports(layer) if name[0] == "gasnotice"}
    assert used <= set(LAYERS[: LAYERS.index(layer) + 1])


@pytest.mark.parametrize("package", [*LAYERS, *FRONTS])
def test_no_module_imports_itself_by_a_circle(package):
    modules = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): ast.parse(path.read_bytes()).body
        for path in (ROOT / "gasnotice" / package).rglob("*.py")
    }
    graph = {
        name: {node.module for top in body for node in ast.walk(top) if isinstance(node, ast.ImportFrom)}
        for name, body in modules.items()
    }
    assert set(TopologicalSorter(graph).static_order()) >= set(modules)  # a circle raises


def test_the_desk_does_not_go_through_the_command_line():
    assert "cli" not in {name[1] for name in imports("desk") if name[0] == "gasnotice"}


def test_the_core_has_only_the_standard_library_and_no_io():
    used = {name[0] for name in imports("core")} - {"gasnotice"}
    assert used <= sys.stdlib_module_names - {"os", "io", "pathlib", "sys"}


def test_no_supplier_is_named_in_code_or_templates():
    for path in (*(ROOT / "gasnotice").rglob("*.py"), *(ROOT / "templates").rglob("*.*")):
        assert not re.search("沖縄|宮谷|淞北|okinawa|miyatani", path.read_text("utf-8")), path


def test_the_public_names():
    assert gasnotice.__all__ == ["Data", "GasNoticeError", "calculate", "load", "render"]
    with pytest.raises(gasnotice.GasNoticeError, match='Did you mean "okinawa"'):
        gasnotice.calculate(gasnotice.load(ROOT / "data"), "okinwa", "2026-03")
