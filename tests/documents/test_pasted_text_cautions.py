"""What the texts to paste must not pass over in silence."""

import pytest

from tests.documents.test_pasted_texts import messages, web

pytestmark = pytest.mark.usefixtures("proofs")


def test_a_provisional_figure_is_said_to_be_so(office):
    office.edit("79000", "79000（速報）", "market/fuel.csv")
    office.does("export --month 2026-03")
    assert all("速報値です" in text for text in (messages(office)["east"]["メール"], web(office)))


@pytest.mark.parametrize(
    ("wording", "encoding", "warnings"),
    [
        ("{mail_greeting: 𠮷田です。}", "cp932", 1),
        ("{mail_greeting: 𠮷田です。}", "utf-8", 0),
        ("{mail_greeting: 髙橋です。}", "cp932", 0),
        ("{slip_change: 𠮷田です。}", "utf-8", 1),
    ],
)
def test_a_character_that_is_lost_is_warned_of_once(office, wording, encoding, warnings):
    office.add(f"wording: {wording}")
    assert office.does(f"export --month 2026-03 --encoding {encoding}").err.count("〓") == warnings
