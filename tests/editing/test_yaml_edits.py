import copy
import difflib

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from gasnotice.core.problems import DataError
from gasnotice.editing.yaml_edits import Append, Put, edit_yaml, values_of

FILE = """\
# 髙松の事業者
format: 1
name: 'Old'   # 社名
sample: true  # 消す行
wording:
closing: |  # 結び
    一行目

    # 本文の一部
areas:
    a:
        terms:
        - from: 2026-01  # 開始
          base_price: &price 95,670
          tiers:
          - {name: A, up_to: 8.0, basic_charge: "1,100.00"}
          - {name: B}
          #cap: 1

# おわり
"""
TERMS = ("areas", "a", "terms", 0)


def edited(text, *edits):
    return edit_yaml(text.encode(), "s.yaml", edits).decode()


def difference(old, new):
    return [line for line in difflib.ndiff(old.splitlines(), new.splitlines()) if line[0] in "+-"]


@pytest.mark.parametrize(
    ("edit", "lines"),
    [
        (Put(("name",), "It's"), ["- name: 'Old'   # 社名", "+ name: 'It''s'   # 社名"]),
        (Put(("name",), "Old"), []),
        (Put(("sample",), None), ["- sample: true  # 消す行"]),
        (Put(("absent", "key"), None), []),
        (Put(("wording", "title"), "題"), ["+     title: 題"]),
        (Put(("wording",), "x"), ["- wording:", "+ wording: x"]),
        (
            Put(("closing",), "以上"),
            ["- closing: |  # 結び", "+ closing: 以上  # 結び", "-     一行目", "- ", "-     # 本文の一部"],
        ),
        (
            Put((*TERMS, "base_price"), "0.210"),
            ["-           base_price: &price 95,670", "+           base_price: &price 0.210"],
        ),
        (Put((*TERMS, "from"), None), ["-         - from: 2026-01  # 開始", "+         -"]),
        (Append((*TERMS, "tiers"), {"name": "C", "p": "1,5"}), ['+           - {name: C, p: "1,5"}']),
        (Put((*TERMS, "tiers", 0), None), ['-           - {name: A, up_to: 8.0, basic_charge: "1,100.00"}']),
        (
            Put((*TERMS, "tiers", 1, "up_to"), "1,000"),
            ["-           - {name: B}", '+           - {name: B, up_to: "1,000"}'],
        ),
    ],
)
def test_an_edit_changes_only_its_own_lines(edit, lines):
    assert sorted(difference(FILE, edited(FILE, edit))) == sorted(lines)


def test_new_lines_take_the_files_indents_and_their_place():
    text = edited(
        FILE,
        Put((*TERMS, "until"), "2026-09", after="from"),
        Append(TERMS[:-1], {"from": "2026-10", "tiers": [{"name": "A"}]}),
    )
    assert "        - from: 2026-01  # 開始\n          until: 2026-09\n" in text
    assert text.endswith(
        "          #cap: 1\n        - from: 2026-10\n          tiers:\n          - name: A\n\n# おわり\n"
    )


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"), [("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-be"), ("", "cp932")]
)
def test_encoding_mark_and_line_ends_survive(mark, encoding, end):
    def saved(text):  # Windows has another code for 髙 than Python
        return (mark + text.replace("\n", end)).encode(encoding).replace(b"\xee\xe0", b"\xfb\xfc")

    edits = [Put(("name",), "新"), Put(("era",), "true"), Put(("x",), "1", after="format")]
    before = "format: 1 # 髙\nname: 旧\nlayout：　estate\npages: 0"
    after = "format: 1 # 髙\nx: 1\nname: 新\nlayout：　estate\npages: 0\nera: true"
    assert edit_yaml(saved(before), "s.yaml", edits) == saved(after)


def test_a_character_that_shift_jis_lacks_is_escaped():
    content = edit_yaml("name: 旧\n".encode("cp932"), "s.yaml", [Put(("name",), "1㎥〜𠮷")])
    assert yaml.safe_load(content.decode("cp932")) == {"name": "1㎥〜𠮷"}


SHARED = "a: &both\n  x: 1\n  y: 2\nb: *both\nc:\n  <<: *both\n  z: 3\n"


def test_a_shared_value_is_changed_where_it_is_used():
    assert edited(SHARED, Put(("b", "x"), "5")) == SHARED.replace("b: *both", "b:\n  x: 5\n  y: 2")
    assert edited(SHARED, Put(("c", "x"), "5")) == SHARED + "  x: 5\n"


@pytest.mark.parametrize(
    ("text", "edit", "line"),
    [
        (SHARED, Put(("a", "y"), "5"), 3),
        (SHARED, Put(("a",), None), 1),
        (SHARED, Put(("c", "x"), None), 5),
        (SHARED, Append(("c", "z"), "5"), 7),
        ("a: 1\nb: 1\nb: 2\n", Put(("b",), "3"), 3),
        ("a: 1\nb: [1\n", Put(("a",), "3"), 2),
    ],
)
def test_what_cannot_be_promised_is_refused_at_its_line(text, edit, line):
    with pytest.raises(DataError) as refusal:
        edited(text, edit)
    assert refusal.value.problems[0].where[:2] == ("s.yaml", line)


TEXTS = st.text("a1 あ:：#-,[]{}&*!|>'\"%\\\n\t\u3000\u2028\x85?~<", max_size=6).map(str.strip)
KEYS = st.sampled_from(["a", "b", "c", "x: y", "検針 月", "#", "-", "p：q"])
TREES = st.recursive(
    TEXTS, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3), max_leaves=8
)
FILES = st.dictionaries(KEYS, TREES, min_size=1, max_size=3)


@settings(max_examples=150)
@given(FILES, FILES, st.sampled_from([False, True, None]), st.sampled_from([2, 4]))
def test_any_values_can_become_any_others(old, new, flow, indent):
    text = yaml.safe_dump(copy.deepcopy(old), default_flow_style=flow, indent=indent, width=30)
    assert values_of(text.encode(), "s.yaml").tree == old
    result = edited(f"# top\n{text}# end\n", Put((), new))
    assert yaml.load(result, yaml.BaseLoader) == new
    assert result.startswith("# top\n") and result.endswith("# end\n")
