import os
import shutil
from unittest.mock import patch

import pytest
from flask import Flask
from hypothesis import HealthCheck, settings
from jinja2 import MemcachedBytecodeCache
from werkzeug.routing import Rule

from gasnotice.batch.garbage_collection import collect_rarely
from gasnotice.documents.engine.assets import STANDARD_FONTS, Assets
from tests.helpers import SAMPLES, Office, as_proofs

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
collect_rarely()  # as the command does


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    """With the product's font as its only one, so that widths do not depend on the machine."""
    from playwright.sync_api import sync_playwright

    folder = tmp_path_factory.mktemp("fonts")
    fonts = Assets(SAMPLES).path(STANDARD_FONTS[0]).parent
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{fonts}</dir><cachedir>{folder}</cachedir></fontconfig>"
    )
    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert path, "Chromium is needed: run `make test`, or name it in CHROMIUM."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path,
            args=["--disable-background-networking", "--disable-component-update", "--disable-sync"],
            env={**os.environ, "FONTCONFIG_FILE": str(folder / "fonts.conf")},
        )


@pytest.fixture
def proofs():
    with as_proofs():
        yield


class _Kept(dict):
    set = dict.__setitem__


@pytest.fixture(scope="session", autouse=True)
def _desk_compiled_once():
    """Each test of the desk makes an app, and compiling its templates and addresses would be most of it."""
    create_environment, templates = Flask.create_jinja_environment, MemcachedBytecodeCache(_Kept())
    compile_builder, builders = Rule._compile_builder, {}

    def with_kept_templates(app):
        environment = create_environment(app)
        environment.bytecode_cache = templates
        return environment

    def compiled_once(rule, append_unknown):
        key = rule.rule, repr(rule.defaults), append_unknown
        if key not in builders:
            builders[key] = compile_builder(rule, append_unknown)
        return builders[key]

    with (
        patch.object(Flask, "create_jinja_environment", with_kept_templates),
        patch.object(Rule, "_compile_builder", compiled_once),
    ):
        yield


@pytest.fixture(scope="session", autouse=True)
def _one_core():
    """The other cores are running other tests. Workers start only where a test asks for them."""
    with patch("gasnotice.batch.making.all_cores", return_value=1):
        yield
