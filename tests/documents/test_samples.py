"""The five notices, read back from their PDFs. The figures are those of the published originals."""

import io
import re

import pytest
from pypdf import PdfReader

from gasnotice import load, render
from tests.helpers import SAMPLES
from tests.pdfs import pdf_pages

NOTICES = {
    "miyatani 2026-03": [
        "【前月分】 消費税率10% 3ページ 2026年2月検針分 2024年8月より改定 95,670 84,720 2025年12月495.0 "
        "2026年1月525.0 2か月平均510.0 308.0 156.20 105.00 9,600 ※JGE中東フレート 7割 3割 -10,950→-10,900 "
        "0.210×(-10,900) 110% -25.1790≒-25.18 A群0.0～8.0㎥968.13564.27539.09 "
        "B群8.1～30.0㎥1,562.00490.03464.85 C群30.1㎥以上4,400.00395.43370.25",
        "【今月分】 535.0 336.0 156.95 9,700 89,240 -6,430→-6,400 -14.7840≒-14.79 549.48 475.24 380.64",
        "【来月分】 545.0 322.0 157.78 10,500 90,900 -4,770→-4,700 -10.8570≒-10.86 553.41 479.17 384.57",
    ],
    "miyatani 2021-04": [
        "67,170円×160%≒107,470円 2020年10月～2020年12月 44,850 -22,300 -51.52 488.54437.02 362.78 268.18",
        "50,740 -16,400 -37.89 450.65 376.41 281.81",
        "55,690 -11,400 -26.34 462.20 387.96 293.36",
    ],
    "shohokudai 2025-11": [
        "第二淞北台団地 2021年9月より改定 147.74 84,440 17,200 39.73 935.11476.31516.04 461.04 336.00",
        "82,020 14,800 34.18 510.49 455.49 330.45",
        "80,390 13,200 30.49 506.80 451.80 326.76",
    ],
    "okinawa 2026-03": [
        "【令和8年2月分】 令和8年1月1日 沖縄ガス株式会社 0.088円（0.080×1.1） ①1月～3月→6月検針分 "
        "⑧8月～10月→翌年1月検針分 ⑫12月～翌年2月→翌年5月検針分 85,210円/t76,410円/t85,140円/t 0.9857 0.015 "
        "令和7年9月～令和7年11月 45,190 平成29年3月～平成29年5月 39,950→39,900 35.11 -18.00 17.11",
        "【令和8年3月分】 85,830 77,210 85,760 40,500 35.64 -18.00 17.64",
    ],
    "citygas 2026-08": [
        "2026年6月26日 本日 9.85円引き下げ 266円の引き下げ 1㎥あたり14.0円 "
        "15㎥を超え50㎥まで1,454.20円177.38円/㎥187.23円/㎥ "
        "211.26 221.11 135.02 144.87 -9.85円/㎥ 27㎥6,243円6,509円-266円 以上",
        "参考資料 91,540 0.9503 109,980 0.0546 93,000 88,460 87,440 98,230 66,310 26,600 0.084 24.57 -14.0 "
        "200.69",
    ],
}


@pytest.fixture(scope="module", params=NOTICES)
def notice(request):
    return request.param, render(load(SAMPLES), *request.param.split())


def test_every_figure_of_the_original_is_on_its_page(notice):
    name, content = notice
    for page, expected in zip(pdf_pages(content), NOTICES[name], strict=True):
        assert [part for part in expected.split() if part not in page] == []
        assert not re.search("[\u2e80-\u2fdf]|cid:", page)  # radicals in place of kanji
    assert "見本" in pdf_pages(content)[0]


def test_the_file(notice):
    name, content = notice
    pdf = PdfReader(io.BytesIO(content))
    assert len(content) < 150_000
    assert pdf.root_object["/Lang"] == "ja"
    assert pdf.root_object["/MarkInfo"]["/Marked"].value
    assert pdf.root_object["/StructTreeRoot"]["/K"]
    assert "ガス料金のお知らせ" in pdf.metadata.title
    months = [re.search(r"\d+月", item.title)[0] for item in pdf.outline]
    assert f"{int(name[-2:])}月" in months
    assert len(months) == (1 if "citygas" in name else len(pdf.pages))
    for page in pdf.pages:
        assert [round(side) for side in page.mediabox] == [0, 0, 595, 842]
        for font in page["/Resources"]["/Font"].values():
            [inner] = font.get_object()["/DescendantFonts"]
            assert "gasnotice" in inner["/BaseFont"]
            assert "/FontFile2" in inner["/FontDescriptor"]
