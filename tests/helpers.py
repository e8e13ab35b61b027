"""What many tests need: folders to work in, and the command."""

import io
import json
import re
import shlex
import shutil
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from markupsafe import Markup

from gasnotice.cli.main import run
from gasnotice.documents.engine.fitting import Fitting
from gasnotice.documents.engine.press import Press

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "data"
EDGES = ROOT / "tests/data/edges"
INDUSTRY = ROOT / "tests/data/industry"
TARIFFS = ROOT / "tests/data/tariffs"

SUPPLIER = """\
format: 1
layout: estate
pages: 0
rules:
  plain:
    inputs:
      P: {series: fuel/P, months: -1, unit: 円/t}
    average: P
    average_rounding: none
    base_price: 80000
    change_rounding: down 100
    coefficient: 0.200
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    tiers:
      - {name: A, up_to: 8, basic_charge: 1000, base_unit_price: 500}
      - {name: B, basic_charge: 1400, base_unit_price: 450}
areas:
  east:
    name: 東団地
    terms:
      - from: 2026-01
        rule: plain
  west:
    name: 西団地
    terms:
      - from: 2026-01
        rule: plain
        base_price: 70000
"""
MARKET = "年月,P\n2025-12,81000\n2026-01,82000\n2026-02,79000\n"


class Result(NamedTuple):
    code: int
    out: str
    err: str


def gasnotice(*arguments, lang="en"):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        code = run([*map(str, arguments), "--lang", lang])
    assert "unforeseen" not in err.getvalue()
    return Result(code, out.getvalue(), err.getvalue())


def as_proofs():
    """Each PDF is the HTML that it would be drawn from, which is far quicker to make and to read."""

    def proof(press, area, name, context, cover=None):
        parts = [*([cover] if cover else []), (name, context)]
        own = area.supplier.templates
        return "".join(press.html(own, one, {**given, "fit": Fitting()}) for one, given in parts).encode()

    return patch.object(Press, "pdf", proof)


def without_pango():
    return patch("gasnotice.documents.engine.pango._import_pdf", return_value=None)


class Office:
    """A data folder and an output folder. It starts as a copy of `source`, or as two small estates."""

    def __init__(self, path, source=None):
        self.data, self.output = path / "data", path / "output"
        if source:
            shutil.copytree(source, self.data)
        else:
            self.write("suppliers/gas.yaml", SUPPLIER)
            self.write("market/fuel.csv", MARKET)

    def write(self, name, content):
        path = self.data / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def edit(self, old, new, name="suppliers/gas.yaml"):
        text = (self.data / name).read_text("utf-8")
        assert old in text
        self.write(name, text.replace(old, new, 1))

    def add(self, lines):
        """Keys of the supplier."""
        self.edit("pages: 0\n", f"pages: 0\n{lines}\n")

    def run(self, command, *arguments, **options):
        output = () if command == "calc" else ("--output", self.output)
        return gasnotice(command, *arguments, "--data", self.data, *output, **options)

    def record(self, *arguments):
        """Publish, on a computer that cannot draw. It is far quicker."""
        with without_pango():
            return self.run("publish", *arguments)

    def does(self, *lines):
        """Each command must succeed. Returns the last result."""
        for line in lines:
            result = self.run(*shlex.split(line))
            assert result.code == 0, (line, result.err)
        return result

    def proof(self, name):
        """The words of an output file that was made under the `proofs` fixture."""
        return text_in((self.output / name).read_text("utf-8"))

    def calc(self, area="east", month="2026-02", usage="10"):
        result = self.run("calc", area, "--month", month, "--usage", usage, "--json")
        assert result.code == 0, result.err
        return json.loads(result.out)

    def errors(self):
        result = self.run("check")
        assert result.code == 1, result
        return result.err


def squeezed(text):
    return re.sub(r"\s", "", text)


def text_in(html):
    """What a reader sees of it, without spaces."""
    return squeezed(Markup(html).striptags())


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and ".gasnotice" not in path.parts
    }
