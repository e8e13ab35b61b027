"""A user's copies of the first release's templates go on working, and say nothing untrue."""

import io
import subprocess
import tarfile

import pytest

from tests.helpers import ROOT

FIRST_RELEASE = "e6e08da331c195aac601db4cb7bbbba654261a62"


@pytest.fixture
def office(office, proofs):
    archive = subprocess.run(["git", "archive", FIRST_RELEASE, "templates"], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("this copy of the project lacks its history")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        for member in filter(tarfile.TarInfo.isfile, tar):
            office.write(member.name, tar.extractfile(member).read())
    return office


@pytest.mark.parametrize("layout", ["estate", "explainer", "release"])
def test_every_document_is_still_made(office, layout):
    office.edit("layout: estate", f"layout: {layout}")
    office.does("prepare", "export --month 2026-03", "publish", "site")
    for name in ("notices/east/east-2026-03.pdf", "handouts/east/east-2026-03.pdf", "site/east/index.html"):
        assert "497.80" in office.proof(name)


@pytest.mark.parametrize(("option", "apologises"), [("--correct", True), ("--change", False)])
def test_a_block_from_before_there_were_changes_apologises_only_for_a_mistake(office, option, apologises):
    office.edit(
        'class="correction">', 'class="correction">当社の書式', "templates/shared/corrections.html.j2"
    )
    office.does("publish --month 2026-03")
    office.edit("79000", "78000", "market/fuel.csv")
    office.does(f"publish --month 2026-03 {option} 確定したため", "build")
    text = office.proof("notices/east/east-2026-03.pdf")
    assert "確定したため" in text
    assert ("お詫び" in text, "当社の書式" in text) == (apologises, apologises)
