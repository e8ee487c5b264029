import asyncio
import signal

import pytest

from slidegate.away_files import read_away
from slidegate.away_files.player import player
from slidegate.config import builtin
from slidegate.inputs.errors import InputError
from slidegate.net.taps import Tap
from slidegate.server import Server
from slidegate.wire.away import FEED
from tests.gateway.rig import SECOND, START_NS
from tests.server.running import market

CLEAN = "time,symbol,bid,bid_size,ask,ask_size\n0,000001,1.00,10,1.05,1500\n2.5,000002,,,1234.50,20\n"
QUOTES = [(0, "000001", 10_000, 10, 10_500, 1500), (5 * SECOND // 2, "000002", 0, 0, 12_345_000, 20)]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("\n", "\r\n").encode("utf-16"),
        ("Cotações, January\n\n" + CLEAN.replace("\n", "\n,,,\n")).encode("cp1252"),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ",").replace("1500", "1.500").replace("1234", "1.234"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace("1500", '"1,500"').replace("1234.50", '"$1,234.50"'),
        CLEAN.replace("000001", "XYZ300118C00050000").replace("000002", "xyz   300118p00050000"),
        CLEAN.replace("000001", "1").replace("000002", '="000002"'),
        "Offer Size,Offer,BidSize,BID,Symbol,Time,Venue\n20,1234.5,0,N/A,000002,2.5,x\n1500,1.05,10,1,000001,0,x",
    ],
)
def test_every_spelling_gives_the_clean_files_quotes(read, content):
    assert read(content) == QUOTES


@pytest.mark.parametrize(
    "time",
    [
        "10:00:01.5",
        "10:00:01,500 AM",
        "15:00:01.5Z",
        "09:00:01.5 CT",
        "2027-01-15 10:00:01.5",
        "2027-01-15T16:00:01.500000000+01:00",
        "1/15/2027 10:00:01.5",
        "15/01/2027 10:00:01.5",
        "15.01.2027 10:00:01.5",
        "Fri, 15 Jan 2027 15:00:01.5 GMT",
        "January 15, 2027 10:00:01.5",
        "20270115-15:00:01.500",
        "1800025201.5",
        "1800025201500",
        "1800025201500000000",
    ],
)
def test_the_spellings_of_one_time(read, time):
    assert read(f"time;symbol;bid;ask\n{time};000001;1;2")[0][0] == 3 * SECOND // 2


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ('0,000001,"1,230",2', "line 2: bid .* decimal mark or a thousands mark"),
        ("0,000001,1,05,2", "line 2: has 5 cells"),
        ("0,000001,1", "line 2: has 3 cells"),
        ("0,000001,1.005,2.5", "line 2: bid .* whole cents"),
        ("0,000001,-1,2", "line 2: bid .* negative"),
        ("0,000009,1,2", 'line 2: symbol "000009"'),
        ('0,"000001,1,2\n1,000001,1,2', "line 2: a quotation mark"),
        ("01/02/2027 10:00,000001,1,2", "line 2: time .* day or the month first"),
        ("2026-11-01 01:30,000001,1,2", "line 2: time .* clocks change"),
        ("46402.4167,000001,1,2", "line 2: time .* too large"),
        ("0.395833333,000001,1,2", "line 2: time .* part of a day"),
        ("#####,000001,1,2", "line 2: time"),
        ("0,000001,1.23E+03,2", "line 2: bid .* exponent"),
        ("12:59,000001,1,2\n1:00,000001,1,2", "line 3: time .* before"),
        ("0,000001,1,2\n\n10:00,000001,1,2", "line 4: time .* time of day"),
        ("0,000001,1,2\n1,000002.,1,2", "line 3: symbol .* mistyped"),
        ("", "no quotes"),
    ],
)
def test_doubt_is_an_error_that_names_the_line(read, row, cause):
    with pytest.raises(InputError, match=cause):
        read(f"time,symbol,bid,ask\n{row}\n")


def test_a_misspelt_column_does_not_fall_back_to_its_default(read):
    with pytest.raises(InputError, match='line 1: unknown column "bid_sise"; name it bid_size'):
        read(CLEAN.replace("bid_size", "bid_sise"))


async def test_the_player_follows_the_exchanges_clock(tmp_path):
    heard, second = [], asyncio.Event()

    class Listener(Tap):
        def received(self, peer, data):
            heard.append(FEED.decode(data)["Symbol"])

        def closed(self, peer, by_client):
            second.set()

    (path := tmp_path / "away.csv").write_text(CLEAN)
    server = Server(market(clock={"manual": True}), services=[player(path)])
    server.gateway.taps.append(Listener())
    async with server, asyncio.timeout(30):
        assert heard == ["000001"]
        server.manual_time.now_ns += 3 * SECOND
        await second.wait()
    assert heard == ["000001", "000002"]


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        ("Date,Time", "2027-01-16,10:00:00"),
        ("Trade Date,Time,TZ", "1/16/2027,3:00 PM,UTC"),
        ("date,timestamp", "2027-01-16,2027-01-16T15:00:00Z"),
        ("ts,Time Zone", "2027-01-16 09:00,CT"),
        ("Date", "2027-01-16 10:00"),
    ],
)
def test_a_date_or_zone_in_a_column_of_its_own_is_part_of_the_time(read, titles, cells):
    quotes = read(f"{titles},Sym,Best Bid,Bid Size,Best Offer,Ask Size\n{cells},000001,1.00,10,1.05,20\n")
    assert quotes == [(86_400 * SECOND, "000001", 10_000, 10, 10_500, 20)]


def test_reference_columns_are_ignored_though_others_are_left_out(read):
    assert read("symbol,Underlying,Closing Only,bid,ask\n000001,XYZ,False,1.00,1.05\n") == [
        (0, "000001", 10_000, 100, 10_500, 100)
    ]


def test_a_replay_that_knows_no_symbol_of_the_file_says_how_to_name_them(tmp_path):
    (path := tmp_path / "away.csv").write_text("symbol,bid,ask\nQQQ300118C00050000,1.00,1.05\n")
    with pytest.raises(InputError, match=r"line 2: .* name a series as the capture does"):
        read_away(path, builtin(), START_NS, all_known=False)


@pytest.mark.parametrize("title", ["SYM_SUFFIX", "SymbolSfx", "suffix"])
def test_a_suffix_is_part_of_the_symbol(read, title):
    rows = "BAC,,1,2\nBAC,PRL,3,4\nBAC,PRK,5,6\nBRK,B,7,8\nBAC,??,9,10"
    quotes = read(f"symbol,{title},bid,ask\n{rows}", "bzx-equities")
    assert [quote[1:3] for quote in quotes] == [("BAC", 10_000), ("BAC-L", 30_000), ("BRK.B", 70_000)]


@pytest.mark.parametrize(("time", "minutes"), [("0930", -30), ("1001", 1), ("100200", 2), ("100300000", 3)])
def test_digits_beside_a_date_are_a_time_of_day(read, time, minutes):
    assert read(f"date,time,symbol,bid,ask\n2027-01-16,{time},000001,1,2")[0][0] == (86_400 + 60 * minutes) * SECOND


@pytest.mark.parametrize(
    ("titles", "cells", "cause"),
    [
        ("date,time", "2027-01-16,34200", "beside a date"),
        ("date,seconds", "2027-01-16,1800", "beside a date"),
        ("tz,time", "UTC,2.5", "beside a zone"),
        ("note,time", ",0930", "seconds or a time of day"),
        ("time,Currency", "0,CAD", "Currency"),
        ("time,PriceScale", "0,100", "PriceScale"),
        ("time,is_halted", "0,true", "is_halted"),
        ("time,millis", "0,250", "millis"),
        ("time,action", "0,delete", "action"),
        ("time,TickerSuffix", "0,B", "TickerSuffix"),
        ("time,level", "0,2", "top of the book"),
        ("time,exchange", "0,302", "each vendor has its own"),
        ("time,condition", "0,17", "not known"),
    ],
)
def test_a_column_that_changes_a_rows_meaning_is_never_ignored(read, titles, cells, cause):
    with pytest.raises(InputError, match=f"line 2: .*{cause}"):
        read(f"{titles},symbol,bid,bid_size,ask,ask_size\n{cells},000001,1,1,2,2")


def test_columns_that_change_nothing_are_ignored(read):
    titles, cells = "currency,halted,bid_exchange,mid,class,unit", "USD,no,Z,1.5,XYZ,2"
    quotes = read(f"time,symbol,bid,bid_size,ask,ask_size,{titles}\n0,000001,1,1,2,2,{cells}")
    assert quotes == [(0, "000001", 10_000, 1, 20_000, 2)]


def test_a_series_may_be_given_by_its_parts(read):
    quotes = read("symbol,expiry,strike,right,bid,ask\nXYZ,2030-01-18,50,Put,1,2\nXYZ,2030-01-18,50.5,C,1,2")
    assert [quote[1] for quote in quotes] == ["000002"]
    with pytest.raises(InputError, match="not one of the exchange's"):
        read("symbol,expiry,strike,right,bid,ask\nBAC,2030-01-18,50,Put,1,2", "bzx-equities")


@pytest.mark.parametrize("ours", ["Z", "BATO", "Cboe BZX Options", "bzx"])
def test_rows_of_single_exchanges_are_consolidated(read, ours):
    rows = f"0,1,ISE,,1,2\n1,1,{ours},,1.5,1.6\n2,1,PHLX,X,1,1.9\n3,1,NBBO,,1.5,1.6\n4,1,ISE,halted,1,2"
    assert read(f"time,symbol,exchange,condition,bid,ask\n{rows}") == [
        (0, "000001", 10_000, 100, 20_000, 100),
        (2 * SECOND, "000001", 10_000, 200, 20_000, 100),
        (4 * SECOND, "000001", 10_000, 100, 0, 0),
    ]


def test_symbols_that_are_not_listed_are_skipped_and_counted(opened):
    away = opened(CLEAN + "3,QQQ,1,1,2,2\n4,QQQ,1,1,2,2\n")
    assert (len(list(away)), away.passed_over, away.unlisted) == (2, 2, ["QQQ"])


def test_a_suffix_in_a_list_of_instruments_is_not_dropped(tmp_path):
    (path := tmp_path / "stocks.csv").write_text("symbol,suffix,unit\nBAC,,1\nBRK,B,1\n")
    with pytest.raises(InputError, match=r'line 3: "B" in the column "suffix"'):
        market("bzx-equities", instruments=str(path))


async def test_a_signal_stops_a_server_that_is_still_reading(tmp_path, monkeypatch):
    monkeypatch.setattr("slidegate.away_files.player.read_away", lambda *_: signal.raise_signal(signal.SIGINT))
    before = signal.getsignal(signal.SIGINT)
    with pytest.raises(SystemExit, match="0"):
        await Server(market(), services=[player(tmp_path)]).__aenter__()
    assert signal.getsignal(signal.SIGINT) == before
