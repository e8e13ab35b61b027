import json
import os
import re
import subprocess
import sys

import pytest

from gasnotice.cli.call import Call
from gasnotice.cli.commands import COMMANDS
from tests.helpers import SAMPLES, gasnotice


def test_calc_json_keeps_its_names(office):
    result = office.run("calc", "east", "--month", "R8.2", "--usage", "８．５", "--json")
    tier = {"name": "B", "up_to": None, "basic_charge": "1400", "base_unit_price": "450"}
    printed = json.loads(result.out)
    assert printed.pop("tiers")[1] == tier | {"unit_price": "454.40", "unit_price_with_tax": "454.40"}
    assert printed == {
        "area": "east",
        "month": "2026-02",
        "inputs": {"P": "82000"},
        "base_price": "80000",
        "average_price": "82000",
        "price_change": "2000",
        "adjustment_step": None,
        "adjustment": "4.40",
        "subsidy": None,
        "net_adjustment": "4.40",
        "prices_include_tax": True,
        "bill": {
            "usage": "8.5",
            "tier": "B",
            "basic_charge": "1400",
            "usage_charge": "3862.4",
            "equipment_charge": None,
            "contract_subsidy": None,
            "tax": None,
            "total": "5262",
            "discount": None,
            "late_total": None,
            "contained_tax": "478",  # 5,262 × 10 ÷ 110 = 478.4
            "previous_total": "5243",  # 1,400 + 452.20 × 8.5
            "causes": {"fuel": "19"},
        },
    }


def test_calc_shows_the_working():
    out = gasnotice("calc", "citygas", "--usage", "27", "--data", SAMPLES, lang="ja").out
    assert "93,000 - 66,310 ＝ 26,690 → 26,600" in out
    assert re.search("27m3のガス料金 +6,243", out)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("biuld", 'Did you mean "build"?'),
        ("build --mnth 2026-02", 'Did you mean "--month"?'),
        ("build --month 2月", "not clearly one month"),
        ("build --month 2026-02 --all-months", "do not go together"),
        ("build --jobs 0", "whole number"),
        ("build --layout ../estate", "There is no layout"),
        ("publish", "--month M is required"),
        ("calc", "AREA is required"),
        ("calc east --usage -1", "below zero"),
        ("calc east west", "too many"),
        ("export --month 2026-02 --encoding latin", "cannot be"),
    ],
)
def test_a_wrong_call(office, call, cause):
    result = office.run(*call.split())
    assert (result.code, result.out) == (2, "")
    assert cause in result.err


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.name)
def test_help_is_wholly_in_japanese_and_each_option_has_its_field(command):
    assert all(hasattr(Call(), option.field) for option in command.options)
    result = gasnotice(command.name, "--help", lang="ja")
    assert result.code == 0
    assert all(re.search("[ぁ-龥]", line) for line in result.out.splitlines() if line)


def run_apart(*arguments, first="", **environment):
    script = f"{first}\nfrom gasnotice.cli.main import main\nmain()"
    command = [sys.executable, "-c", script, *arguments]
    return subprocess.run(command, capture_output=True, text=True, env={**os.environ, **environment})


@pytest.mark.parametrize(("locale", "word"), [("ja_JP.UTF-8", "使い方"), ("C.UTF-8", "Usage")])
def test_the_language_follows_the_system(locale, word):
    assert run_apart("--help", LC_ALL=locale, PYTHONUTF8="1").stdout.startswith(word)


def test_without_pango_calc_works_and_build_says_how_to_get_it(office):
    hide = "import cffi\ndef refuse(*_): raise OSError('not found')\ncffi.FFI.dlopen = refuse"
    common = ("east", "--data", office.data, "--lang", "en")
    assert json.loads(run_apart("calc", *common, "--json", first=hide).stdout)["adjustment"] == "-2.20"
    build = run_apart("build", *common, "--output", office.output, first=hide)
    assert build.returncode == 1
    assert all(word in build.stderr for word in ("apt-get install libpango", "brew install pango", "MSYS2"))
    assert "Traceback" not in build.stderr
