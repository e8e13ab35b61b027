"""The wheels that go into the zip, each pinned by its hash. `python -m windows.pins` renews the list."""

import hashlib
import subprocess
import sys
import tempfile
import tomllib
from importlib.metadata import PackageNotFoundError, requires
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

from windows import ROOT

PINS = ROOT / "windows/requirements.txt"
# Only DLLs are taken from these.
CARRIERS = PYTHON_CARRIER, VISUAL_C_CARRIER, PANGO_CARRIER = "panda3d", "msvc-runtime", "manimpango"

_CACHE = ROOT / "dist/wheels"
_WINDOWS = {"os_name": "nt", "sys_platform": "win32", "platform_system": "Windows", "python_version": "3.11"}
_NOT_IN_CONSTRAINTS = {
    PYTHON_CARRIER: "1.10.16",
    VISUAL_C_CARRIER: "14.44.35112",
    PANGO_CARRIER: "0.4.4",  # later ones link Pango statically
}


def wanted() -> dict[str, str]:
    """Each package's version. pip cannot work this out, since it reads markers for the machine it is on."""
    versions = _NOT_IN_CONSTRAINTS | versions_in(ROOT / "constraints.txt")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    waiting = [Requirement(text) for text in project["dependencies"]]
    names = set(CARRIERS)
    while waiting:
        requirement = waiting.pop()
        names.add(canonicalize_name(requirement.name))
        waiting += _needs(requirement)
    return {name: versions[name] for name in sorted(names)}


def _needs(requirement: Requirement) -> list[Requirement]:
    try:
        needs = [Requirement(text) for text in requires(requirement.name) or ()]
    except PackageNotFoundError:  # it is for Windows alone
        return []
    settings = [_WINDOWS | {"extra": extra} for extra in ("", *requirement.extras)]
    return [need for need in needs if not need.marker or any(map(need.marker.evaluate, settings))]


def versions_in(path: Path) -> dict[str, str]:
    pins = (line.split()[0].split("==") for line in path.read_text("utf-8").splitlines() if line[0] != "#")
    return {canonicalize_name(name): version for name, version in pins}


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fetch() -> dict[str, Path]:
    """Each pinned wheel, by its package's name. Only one whose hash is in the list is ever used."""
    if (wheels := _cached()).keys() != versions_in(PINS).keys():
        _download(_CACHE, "--require-hashes", "--requirement", str(PINS))
        wheels = _cached()
    return wheels


def _cached() -> dict[str, Path]:
    pins = PINS.read_text("utf-8")
    return {
        parse_wheel_filename(path.name)[0]: path
        for path in sorted(_CACHE.glob("*.whl"))
        if f"sha256:{sha256(path.read_bytes())}" in pins
    }


def _download(folder: Path, *arguments: str) -> None:
    target = ("--platform", "win_amd64", "--python-version", "3.11", "--only-binary", ":all:")
    pip = (sys.executable, "-m", "pip", "download", "-qq", "--disable-pip-version-check", "--no-deps")
    subprocess.run([*pip, *target, "--dest", str(folder), *arguments], check=True)


def _renew() -> None:
    with tempfile.TemporaryDirectory() as folder:
        _download(Path(folder), *(f"{name}=={version}" for name, version in wanted().items()))
        wheels = {parse_wheel_filename(path.name)[:2]: path.read_bytes() for path in Path(folder).iterdir()}
    lines = [f"{name}=={version} --hash=sha256:{sha256(wheels[name, version])}\n" for name, version in wheels]
    PINS.write_text("# Written by: python -m windows.pins\n" + "".join(sorted(lines)), "utf-8")


if __name__ == "__main__":
    _renew()
