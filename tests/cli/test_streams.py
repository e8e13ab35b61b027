import io

import pytest

from gasnotice.cli.streams import fit_for_japanese


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [("cp1252", "宮谷 1㎥ 𠮷".encode()), ("cp932", "宮谷 1m3 \\U00020bb7".encode("cp932"))],
)
def test_redirected_output_keeps_its_japanese(encoding, expected):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    fit_for_japanese(stream)
    print("宮谷 1㎥ 𠮷", end="", file=stream, flush=True)
    assert stream.buffer.getvalue() == expected
