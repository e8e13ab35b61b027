"""`init`: a working data folder, with made-up figures."""

import json
import secrets
import shutil
from importlib.resources import files
from pathlib import Path

import yaml

from gasnotice.batch.safe_files import rename, write_whole, writing
from gasnotice.core.figures import Figure
from gasnotice.core.problems import Fault, Location, error, msg
from gasnotice.documents.exports.spreadsheets import Row, workbook
from gasnotice.inputs.spellings.numbers import parse_figure
from gasnotice.inputs.suppliers.area_columns import heading_for
from gasnotice.inputs.suppliers.schema import json_schema

_PROPANE = """
年月 CP TTS 輸送運賃
2025年11月 480.0 153.40 9300
2025年12月 500.0 155.10 9400
2026年1月 520.0 156.30 9500
2026年2月 540.0 154.80 9700
2026年3月 530.0 157.20 9900
"""
_TRADE = """
期間 LNG LPG
2025年8月～2025年10月 84100 77300
2025年9月～2025年11月 83500 76900
2025年10月～2025年12月 85200 78400
"""
_ISSUE_DATES = """
検針月 発行日
2026年1月 2025年11月27日
2026年2月 2025年12月25日
2026年3月 2026年1月29日
"""
_TABLES = {
    "community": {"市況": _PROPANE},
    "lp": {"市況": _PROPANE},
    "city": {"市況": _TRADE, "検針月": _ISSUE_DATES},
}
_AREA_TABLE = "団地一覧.xlsx"
_AREA_TABLE_KEY = f"""
# 団地ごとの名前・基準平均原料価格・料金表は、この Excel の表に1行ずつ書きます。
# 改定のときは、同じ ID の行を足して「適用開始」を変えます。
areas_table: {_AREA_TABLE}
"""


def write_starter(data: Path, kind: str, *, table: bool) -> list[Path]:
    """The folder appears whole or not at all, and never in place of files."""
    with writing(data):
        if data.exists() and (not data.is_dir() or any(data.iterdir())):
            raise error(
                Location(str(data)),
                msg("This already exists, and init overwrites nothing. Name a new folder."),
            )
        contents = _contents(kind, table=table)
        data.parent.mkdir(parents=True, exist_ok=True)
        # Not a folder of tempfile's: on Windows, colleagues could not open what was made inside one.
        staging = data.parent / f".gasnotice-{secrets.token_hex(4)}"
        try:
            for name, content in contents.items():
                write_whole(staging / name, content)
            if data.exists():
                data.rmdir()
            rename(staging, data)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    return [data / name for name in contents]


def _contents(kind: str, *, table: bool) -> dict[str, bytes]:
    starters = files("gasnotice.office") / "starters"
    text = "\n".join((starters / f"{name}.yaml").read_text("utf-8") for name in ("head", kind))
    contents = {}
    if table:
        contents[f"suppliers/{_AREA_TABLE}"] = workbook("団地一覧", _area_rows(text))
        text = text.partition("\nareas:\n")[0] + _AREA_TABLE_KEY
    contents["suppliers/supplier.yaml"] = text.encode()
    for name, lines in _TABLES[kind].items():
        rows = [tuple(map(_cell, line.split())) for line in lines.strip().splitlines()]
        contents[f"market/{name}.xlsx"] = workbook(name, rows)
    contents["supplier.schema.json"] = json.dumps(json_schema(), ensure_ascii=False, indent=1).encode()
    return contents


def _cell(text: str | None) -> str | Figure | None:
    try:
        return parse_figure(text or "")
    except Fault:
        return text


def _area_rows(supplier: str) -> list[Row]:
    """The starter's one area, as a header and a row."""
    [(area_id, area)] = yaml.load(supplier, yaml.BaseLoader)["areas"].items()
    [terms] = area["terms"]
    columns = {"ID": area_id, "名称": area["name"], "ふりがな": area.get("kana")}
    for key in ("from", "until", "revised", "rule", "base_price"):
        columns[heading_for((key,))] = terms.get(key)
    for tier in terms["tiers"]:
        columns |= {heading_for(("tiers", tier["name"], key)): tier[key] for key in tier if key != "name"}
    return [(*columns, "備考"), (*map(_cell, columns.values()), None)]
