import pytest

from gasnotice.core.problems import Fault
from gasnotice.office.settings.pasted_tiers import read_pasted_tiers

TIERS = [
    {"name": "A", "up_to": "8.0", "basic_charge": "968.13", "base_unit_price": "564.20"},
    {"name": "B", "up_to": "30.0", "basic_charge": "1,562.00", "base_unit_price": "490.03"},
    {"name": "C", "up_to": "", "basic_charge": "4,400.00", "base_unit_price": "395.43"},
]


@pytest.mark.parametrize(
    "text",
    [
        "A|8.0|968.13|564.20\r\nB|30.0|1,562.00|490.03\r\nC||4,400.00|395.43\r\n",
        "0～8.0㎥|968.13円|564.20円/㎥\n8.1～30.0㎥|1,562.00円/月|490.03\n30.1㎥～|４，４００．００|395.43",
        '料金表（税込）\n\n|区分|"基本料金\n(円)"|基準単位料金|調整単位料金|ご使用量\n'
        "|A|968.13|564.20|1|0m3から8.0m3まで\n|B|1562.00|490.03|2|8.0㎥を超え30.0㎥まで\n"
        "|C|4400.00|395.43|3|30.0㎥を超える場合",
        "料金表|A|B|C\n使用量|8.0以下|30.0以下|30.0超\n基本料金|968.13|1562.00|4400.00\n単価|564.20|490.03|395.43",
        "|A|B|C\n使用量|～8.0|～30.0|\n基本料金|968.13|1562.00|4400.00\n単価|564.20|490.03|395.43",
    ],
)
def test_tables_as_offices_keep_them(text):
    assert read_pasted_tiers(text.replace("|", "\t")) == TIERS


@pytest.mark.parametrize(
    "text",
    [
        "A 8 1000 500",
        "A|0|8|1000|500",
        "A|8未満|1000|500",
        "A|8|1000|5,00",
        "名前|上限|基本料金|単価",
        "名前|基本料金(税抜)|基本料金(税込)|単価\nA|1000|1100|500",
        "A|8|1000|500\n" * 31,
    ],
)
def test_nothing_is_guessed(text):
    with pytest.raises(Fault):
        read_pasted_tiers(text.replace("|", "\t"))


@pytest.mark.parametrize("name", ["{}群", "料金表{}", "第{}区分"])
def test_tiers_with_no_headings_may_have_any_names(name):
    rows = [("A", "0.0～8.0㎥|935.11|476.31"), ("B", "8.1㎥～|1,320.00|428.20")]
    tiers = read_pasted_tiers(
        "\n".join(f"{name.format(mark)}|{row}" for mark, row in rows).replace("|", "\t")
    )
    assert [list(tier.values()) for tier in tiers] == [
        [name.format("A"), "8.0", "935.11", "476.31"],
        [name.format("B"), "", "1,320.00", "428.20"],
    ]
