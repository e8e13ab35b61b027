"""Installed away from the checkout. The dependencies are those of the running Python."""

import os
import shutil
import subprocess
import sys

import pytest

from gasnotice import load, render
from tests.helpers import ROOT, SAMPLES


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_build_works_once_installed(tmp_path, route):
    source, target = tmp_path / "source", tmp_path / "installed"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "dist", "output", "__pycache__", "tests")
    )
    if route == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", source)  # the wheel, by way of the sdist
        [package] = source.glob("dist/*.whl")
    else:
        for step in ("init", "add .", "-c user.name=test -c user.email=test@example.com commit -m test"):
            run("git", *step.split(), cwd=source)
        package = f"git+{source.as_uri()}"
    offline = ("--no-compile", "--no-deps", "--no-index", "--no-build-isolation")
    run(sys.executable, "-m", "pip", "install", *offline, "--target", target, package)

    away = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(target)}}
    where = run(
        sys.executable,
        "-c",
        "from gasnotice.inputs.template_library import BUILT_IN; print(BUILT_IN)",
        **away,
    )
    assert where.startswith(str(target))
    run(target / "bin/gasnotice", "init", "new", "--lang", "ja", **away)
    run(target / "bin/gasnotice", "build", "citygas", "--data", SAMPLES, **away)
    made = (tmp_path / "output/notices/citygas/citygas-2026-08.pdf").read_bytes()
    assert made == render(load(SAMPLES), "citygas", "2026-08")
