"""A user's copies of released templates, and sentences of their own, go on working and say nothing untrue."""

import io
import subprocess
import tarfile
from functools import cache

import pytest
import yaml

from gasnotice.inputs.sentence_book import check_wording
from tests.documents.reading import DOCUMENTS, Reader, assert_says
from tests.helpers import ROOT

FIRST_RELEASE, LATEST_RELEASE = "e6e08da331c195aac601db4cb7bbbba654261a62", "802f225"


@cache
def released(commit):
    """Each file under templates/, by its name."""
    archive = subprocess.run(["git", "archive", commit, "templates"], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("this copy of the project lacks its history")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        return {member.name: tar.extractfile(member).read() for member in tar if member.isfile()}


def copy(office, commit):
    for name, content in released(commit).items():
        office.write(name, content)


def lose_a_discount(office):
    office.edit("    tax_rate", "    discounts: [{name: 口座割, amount: 55}]\n    tax_rate")
    office.edit(
        "  west:", "      - {from: 2026-03, rule: plain, discounts: none, reason: 見直しのため}\n  west:"
    )


def test_any_one_released_block_still_tells_who_pays_more(office):
    lose_a_discount(office)
    for name, content in released(LATEST_RELEASE).items():
        folder = name.split("/")[1]
        documents = ("estate", "handout", "site") if folder == "shared" else {folder} & set(DOCUMENTS)
        if documents and name.endswith(".j2") and content != (ROOT / name).read_bytes():
            block = office.write(name, content)
            reader = Reader(office.data)
            for document in documents:
                text = reader.text(document, "east", "2026-03")
                assert_says(text, "5,878円 497.80 55円高く")
                assert text.count("「口座割」がなくなります") == 1, (name, document)
            block.unlink()


def test_all_the_released_templates_still_tell_who_pays_more(office, proofs):
    copy(office, LATEST_RELEASE)
    lose_a_discount(office)
    office.does("letter --month 2026-03", "prepare", "publish", "site")
    for kind in ("notices", "handouts", "letters"):
        assert "55円高く" in office.proof(f"{kind}/east/east-2026-03.pdf")
    assert "55円高く" in office.proof("site/east/index.html")


def test_every_released_sentence_is_still_accepted_as_a_suppliers_own():
    files = [content for name, content in released(LATEST_RELEASE).items() if name.endswith("wording.yaml")]
    sentences = {key: sentence for content in files for key, sentence in yaml.safe_load(content).items()}
    assert len(sentences) > 150
    for key, sentence in sentences.items():
        check_wording(key, sentence)


def test_a_suppliers_own_reason_is_not_replaced_by_the_short_form(office):
    office.add("wording: {reason_fuel: '輸入価格が{moved}ためです。'}")
    assert "輸入価格が下がったためです。" in Reader(office.data).text("handout", "east", "2026-03")


@pytest.mark.parametrize("layout", ["estate", "explainer", "release"])
def test_every_document_is_still_made(office, proofs, layout):
    copy(office, FIRST_RELEASE)
    office.edit("layout: estate", f"layout: {layout}")
    office.does("prepare", "export --month 2026-03", "publish", "site")
    for name in ("notices/east/east-2026-03.pdf", "handouts/east/east-2026-03.pdf", "site/east/index.html"):
        assert "497.80" in office.proof(name)


@pytest.mark.parametrize(("option", "apologises"), [("--correct", True), ("--change", False)])
def test_a_block_from_before_there_were_changes_apologises_only_for_a_mistake(
    office, proofs, option, apologises
):
    copy(office, FIRST_RELEASE)
    office.edit(
        'class="correction">', 'class="correction">当社の書式', "templates/shared/corrections.html.j2"
    )
    office.does("publish --month 2026-03")
    office.edit("79000", "78000", "market/fuel.csv")
    office.does(f"publish --month 2026-03 {option} 確定したため", "build")
    text = office.proof("notices/east/east-2026-03.pdf")
    assert "確定したため" in text
    assert ("お詫び" in text, "当社の書式" in text) == (apologises, apologises)
