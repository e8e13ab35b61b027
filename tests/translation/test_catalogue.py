import ast
from string import Formatter

from babel.messages.pofile import read_po

from tests.helpers import ROOT


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_message_has_its_japanese_and_its_values():
    calls = [
        node
        for path in (ROOT / "gasnotice").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "msg"
    ]
    japanese, reworded = {}, []
    for path in (ROOT / "gasnotice/translation/ja").iterdir():
        for entry in read_po(path.read_text("utf-8").splitlines()):
            if entry.context:
                reworded.append(entry)
            elif entry.id:
                assert japanese.setdefault(entry.id, entry.string) == entry.string != "", entry.id
    assert {call.args[0].value for call in calls} == set(japanese)
    assert all(one.id in japanese and fields(one.string) <= fields(one.id) for one in reworded)
    for call in calls:
        english = call.args[0].value
        assert fields(english) == fields(japanese[english]) == {keyword.arg for keyword in call.keywords}, (
            english
        )
