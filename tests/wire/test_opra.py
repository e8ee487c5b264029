import pytest

from slidegate.wire import opra
from slidegate.wire.errors import WireError
from slidegate.wire.opra import layouts
from tests.reference_material import shared
from tests.wire.opra_blocks import block, built, message, short_quote

PUT = {
    "Security Symbol": "SPXW",
    "Expiration Month": "X",
    "Expiration Day": 20,
    "Expiration Year": 30,
    "Strike Price Denominator Code": "I",
    "Strike Price": 7000,
    "Premium Price Denominator Code": "C",
}


def sample(name):
    return (shared("captures/Opra.Recipient.v6.2") / f"{name}Message.pcap").read_bytes()[82:]


def test_the_layouts_have_the_published_lengths():
    lengths = {key: 12 + layout.sizeof() for key, (_, layout) in layouts.MESSAGES.items()}
    assert lengths == {"a": 43, "d": 30, "f": 72, "k": 43, "q": 29, "C": 14, "H": 12, "R": 155, "Y": 27, "YI": 27}


def test_real_packets():
    (short,) = opra.decode(sample("ShortEquityAndIndexQuote"))
    assert [short[name] for name in ("Series", "Bid Price", "Offer Price", "Best Bid Size")] == [
        "AMZN  231229C00133000",
        "14.10",
        "14.65",
        50,
    ]
    (quote,) = opra.quotes_in(sample("LongEquityAndIndexQuote")).quotes
    assert quote[1:] == ("D", "AMZN  240119C00165250", 6100, 239, 6300, 495)
    assert opra.decode(sample("Administrative"))[0]["Message Data"].endswith("390.20 389.81")
    assert opra.meaning("H", "Message Type", opra.decode(sample("Control"))[0]["Message Type"]) == "line integrity"


def test_each_price_takes_its_own_denominator():
    best = {"Best Bid Denominator Code": "A", "Best Bid Price": 15, "Best Offer Denominator Code": "I"}
    appended = built(layouts.BEST_BID, best) + built(layouts.BEST_OFFER, best | {"Best Offer Price": 2})
    underlying = {"Underlying Price Denominator Code": "H", "Underlying Price": 123456789}
    datagram = block(
        message("k", PUT | {"Message Indicator": "O", "Bid Price": 1250, "Bid Size": 3}, appended),
        message("f", PUT | underlying | {"Net Change": -50, "Bid Price": 1100}),
        message("YI", {"Index Value Denominator Code": "B", "Offer Index Value": 700001}),
        sequence=7,
    )
    quote, summary, index = opra.decode(datagram)
    assert [quote[name] for name in ("Bid Price", "Best Bid Price", "Best Offer Price")] == ["1.25", "1.50", "2.00"]
    assert [summary[name] for name in ("Net Change", "Underlying Price", "Bid Price")] == [
        "-0.05",
        "1.23456789",
        "1.10",
    ]
    assert (index["sequence"], index["Offer Index Value"]) == (9, "7000.01")
    assert opra.quotes_in(datagram).quotes == [(7, " ", "SPXW  301220P07000000", 12_500, 3, 0, 0)]


@pytest.mark.parametrize(
    ("kinds", "sides"),
    [(" ABOC", (100, 1, 200, 2)), ("FIRT", (0, 0, 0, 0)), ("X", (100, 1, 0, 0)), ("Y", (0, 0, 200, 2))],
)
def test_only_firm_sides_are_quotes(kinds, sides):
    quotes = opra.quotes_in(block(*(short_quote("A", 1, 1, 2, 2, kind) for kind in kinds))).quotes
    assert [quote[3:] for quote in quotes] == [sides] * len(kinds)


@pytest.mark.parametrize(
    ("datagram", "cause"),
    [
        (block(short_quote("A", 1, 1, 2, 2))[:-2], "whole"),
        (block(short_quote("A", 1, 1, 2, 2))[:-1] + b"\7", "checksum"),
        (block(short_quote("A", 1, 1, 2, 2)[:20]), "ends inside"),
        (block(short_quote("A", 1, 1, 2, 2), b""), "fewer"),
        (block(short_quote("A", 1, 1, 2, 2) + bytes(4)), "after its last"),
        (block(b"A?" + bytes(10)), "category"),
        (block(version=5), "version 5"),
        (block(message("k", PUT | {"Premium Price Denominator Code": "Z", "Bid Price": 1})), "denominator"),
    ],
)
def test_a_damaged_block_is_refused(datagram, cause):
    for read in (opra.decode, opra.quotes_in):
        with pytest.raises(WireError, match=cause):
            read(datagram)
