import pytest

from slidegate.inputs.errors import InputError
from tests.gateway.rig import SECOND, START_NS

OSI = "XYZ   300118C00050000"
QUOTE = ("000001", 10_000, 10, 10_500, 20)
EQUITIES = "bzx-equities"
MBP = "ts_recv,ts_event,rtype,publisher_id,instrument_id,action,price,bid_px_00,ask_px_00,bid_sz_00,ask_sz_00,symbol\n"
POLYGON = "ask_exchange,ask_price,ask_size,bid_exchange,bid_price,bid_size,conditions,sequence_number,sip_timestamp\n"
SERIES = "root,expiration,strike,option_type"
TAQ = "Time|Exchange|Symbol|Bid_Price|Bid_Size|Offer_Price|Offer_Size|Quote_Condition|Quote_Cancel_Correction\n"
TAQ_ROWS = (
    "100001000000000|N|BAC|46.1|100|46.12|200|R|\n"
    "100002000000000|Z|BAC|46.11|900|46.12|900|R|\n"
    "100003000000000|P|BAC|46.1|300|46.13|100|R|\n"
    "100004000000000|N|BAC|46.1|100|46.12|200|N|\n"
    "100000000000005|N|BAC PRL|1210|10|0|0|R|\n"
    "100000000000006|N|BAC PRK|25|10|0|0|R|\n"
    "95959000000000|Q|GOOG L|150|100|151|100|Y|\n"
)
TAQ_QUOTES = [
    (-SECOND, "GOOGL", 1_500_000, 100, 1_510_000, 100),
    (5, "BAC-L", 12_100_000, 10, 0, 0),
    (SECOND, "BAC", 461_000, 100, 461_200, 200),
    (3 * SECOND, "BAC", 461_000, 400, 461_200, 200),
    (4 * SECOND, "BAC", 461_000, 300, 461_300, 100),
]


@pytest.mark.parametrize(
    "content",
    [
        f"{MBP}2027-01-15T15:00:00.000000007Z,,193,36,7,A,,1.000000000,1.050000000,10,20,{OSI}",
        f"{MBP}{START_NS + 7},{2**64 - 1},177,30,7,A,{2**63 - 1},1000000000,1050000000,10,20,{OSI}",
        f"{MBP}2027-01-15 15:00:00.000000007,,1,22,7,A,,1,1.05,10,20,{OSI}",
        f"ticker,{POLYGON}O:XYZ300118C00050000,325,1.05,20,302,1.0,10,,941,{START_NS + 7}",
        f"underlying_symbol,quote_datetime,{SERIES},bid_size,bid,ask_size,ask,underlying_bid\n"
        "^ABC,2027-01-15 10:00:00.000000007,XYZ,2030-01-18,50.000,c,10,1.0000,20,1.0500,49.1234",
    ],
)
def test_one_option_quote_as_each_vendor_writes_it(read, content):
    assert read(content) == [(7, *QUOTE)]


def test_databentos_publishers_are_consolidated_without_our_own(read):
    rows = [(2, "46100000000", 2**63 - 1), (5, "46.11", "46.12"), (9, "46.10", "46.13")]
    content = MBP + "".join(f"{START_NS},,1,{who},7,A,,{bid},{ask},10,20,BRK B\n" for who, bid, ask in rows)
    assert read(content, EQUITIES) == [(0, "BRK.B", 461_000, 10, 0, 0), (0, "BRK.B", 461_000, 20, 461_300, 20)]
    assert read(content, "byx-equities")[-1] == (0, "BRK.B", 461_100, 10, 461_200, 20)


def test_polygons_rest_csv_is_named_by_its_file_and_put_in_order(read):
    content = f'{POLYGON}1,3,1,1,2,1,"20,81",9,{START_NS}\n1,3,1,1,2,1,1,8,{START_NS}\n'
    assert read(content, EQUITIES, "BACpL_2027-01-15.csv") == [
        (0, "BAC-L", 20_000, 1, 30_000, 1),
        (0, "BAC-L", 0, 0, 0, 0),
    ]
    with pytest.raises(InputError, match="no ticker column"):
        read(content, EQUITIES, "BAC_PRL.csv")


def test_datashops_stocks_and_its_two_quotes_of_a_day(read):
    stocks = "underlying_symbol,quote_datetime,open,vwap,bid,ask\nBRK.B,2027-01-15 10:01:00,1,1,2.0000,3.0000"
    assert read(stocks, EQUITIES) == [(60 * SECOND, "BRK.B", 20_000, 100, 30_000, 100)]
    sides = ",".join(f"bid_size_{end},bid_{end},ask_size_{end},ask_{end}" for end in ("1545", "eod"))
    daily = f"underlying_symbol,quote_date,{SERIES},{sides}\nXYZ,2027-01-15,XYZ,2030-01-18,50,C,10,1,20,1.05,0,0,5,2"
    assert read(daily) == [(20_700 * SECOND, *QUOTE), (21_600 * SECOND, "000001", 0, 0, 20_000, 5)]


@pytest.mark.parametrize(
    ("name", "trailer", "days"),
    [("SPLITS_US_ALL_BBO_B_20270116", "", 1), ("copy-20270301", "END|20270117|7||||||", 2), ("quotes", "", 0)],
)
def test_daily_taq_is_dated_sorted_by_time_and_consolidated(read, name, trailer, days):
    quotes = read(TAQ + TAQ_ROWS + trailer, EQUITIES, name)
    assert quotes == [(time_ns + days * 86_400 * SECOND, *rest) for time_ns, *rest in TAQ_QUOTES]


def test_taqs_trailer_is_checked(opened):
    assert "cut off" in opened(TAQ + TAQ_ROWS, EQUITIES).notes[0]
    assert "7 rows, but its END line says 9" in opened(TAQ + TAQ_ROWS + "END|20270115|9", EQUITIES).notes[0]
    with pytest.raises(InputError, match="a trailer says 20270115"):
        opened(TAQ + TAQ_ROWS + "END|20270115|7", EQUITIES, "SPLITS_US_ALL_BBO_B_20270116")


@pytest.mark.parametrize(
    "content",
    [
        TAQ.strip() + "|Best_Bid_Exchange|Best_Bid_Price|Best_Bid_Size|Best_Offer_Price|Best_Offer_Size\n"
        "093000000000007|Z|BRK B|1|1|9|1|L||Z|2|3|4|5\nEND|20250211|1",
        "DATE,TIME_M,EX,BID,BIDSIZ,ASK,ASKSIZ,QU_COND,QU_CANCEL,SYM_ROOT,SYM_SUFFIX\n"
        "20250211,9:30:00.000000007,K,2,3,4,5,R,,BRK,B\n20250211,9:30:01.0,Z,3,3,4,5,R,,BRK,B",
        "date,time_m,time_m_nano,ex,bid,ask,best_bid,best_bidsiz,best_ask,best_asksiz,sym_root,sym_suffix\n"
        "2025-02-11,09:30:00.000000,7,Z,1,9,2,3,4,5,BRK,B",
        "DATE,TIME_M,SYM_ROOT,SYM_SUFFIX,BEST_BID,Best_BidSizeShares,BEST_ASK,Best_AskSizeShares\n"
        "11FEB2025,34200.000000007,BRK,B,2,300,4,500",
    ],
)
def test_taqs_other_files_with_sizes_in_round_lots(read, content):
    assert read(content, EQUITIES) == [(1_739_284_200 * SECOND + 7 - START_NS, "BRK.B", 20_000, 300, 40_000, 500)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (MBP.replace(",symbol", "") + f"{START_NS},,1,2,7,A,,1.0,2.0,1,1", "line 2: .*map_symbols"),
        (MBP + "5,,1,2,7,A,,1.0,2.0,1,1,BAC", "line 2: ts_recv .* no date"),
        (MBP + f"{START_NS},,1,5,7,A,,1.0,2.0,1,1,BAC", "bzx-equities itself"),
        (TAQ + "250000000000000|N|BAC|1|1|2|1|R|", "line 2: time"),
        (TAQ + "100000000000000|N|BAC|1|1|2|1|?|", "line 2: condition"),
        ("DATE,TIME_M,EX,SYM_ROOT,SIZE,PRICE\n", "no column bid or ask"),
    ],
)
def test_what_cannot_be_used_is_refused_by_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content, EQUITIES)
