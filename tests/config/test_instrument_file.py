import pytest

from slidegate.config import load
from slidegate.inputs.errors import InputError

PORT = '[[port]]\nusername = "A"\nsession_sub_id = "1"\npassword = "x"\n'


@pytest.fixture
def configured(tmp_path):
    def config(rows, venue="bzx-options", tables=""):
        (tmp_path / "list.csv").write_text(rows, encoding="utf-16")
        (tmp_path / "market.toml").write_text(f'venue = "{venue}"\nInstruments = "list.csv"\n{tables}\n{PORT}')
        return load(tmp_path / "market.toml")

    return config


def test_series_are_grouped_by_root_and_join_the_configs_own_class(configured):
    rows = (
        "Our series\nOSI Symbol;Symbol;Ticks\nXYZ300118C00050000;00a001;\n"
        "NPN   300118C00020000;000101;Non Penny\nxyz 300118p00050000;000002;\n"
    )
    classes = configured(rows, tables='[[class]]\nroot = "XYZ"\nunit = 3').classes
    assert [(each.root, each.unit, each.ticks, [one.symbol for one in each.series]) for each in classes] == [
        ("XYZ", 3, "penny", ["00a001", "000002"]),
        ("NPN", 1, "non-penny", ["000101"]),
    ]
    assert classes[0].series[1].osi == "XYZ   300118P00050000"


def test_stocks_follow_the_configs_own(configured):
    stocks = configured("Ticker,Unit\nbrk.b,2\nNA,\n", "BZX-Equities", '[[stock]]\nsymbol = "ABC"').stocks
    assert [(each.symbol, each.unit) for each in stocks] == [("ABC", 1), ("BRK.B", 2), ("NA", 1)]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1,XYZ300118C00050000,", "line 2: symbol .* leading zeros"),
        ("000001,XYZ301318C00050000,", "line 2: osi: .* no such expiry"),
        ("000001,XYZ300118C00050000,256", "line 2: unit"),
        ("000001,XYZ300118C00050000,\n000001,XYZ300118P00050000,", "line 3: 000001 is also on line 2"),
        ("000001,XYZ300118C00050000,1\n000002,XYZ300118P00050000,2", "line 3: unit is 2, but the class XYZ"),
        ("", "no instruments"),
    ],
)
def test_a_bad_row_is_named(configured, rows, cause):
    with pytest.raises(InputError, match=rf"list\.csv: .*{cause}"):
        configured(f"symbol,osi,unit\n{rows}")


def test_a_row_of_totals_is_not_a_stock(configured):
    with pytest.raises(InputError, match="line 3: symbol: must be"):
        configured("symbol,unit\nABC,1\nTotal,1", "bzx-equities")
