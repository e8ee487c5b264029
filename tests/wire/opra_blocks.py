"""OPRA blocks, built through the construct layouts."""

from slidegate.wire.kinds import fields_of
from slidegate.wire.opra import layouts


def built(layout, given):
    blanks = {field.name: "" if field.code.endswith("s") else 0 for field in fields_of(layout)}
    return layout.build(blanks | {name: value for name, value in given.items() if name in blanks})


def message(key, given, tail=b""):
    given = {"Message Category": key[0], "Message Type": key[1:]} | given
    return built(layouts.MESSAGE_HEADER, given) + built(layouts.MESSAGES[key][1], given) + tail


def short_quote(participant, bid, bid_size, offer, offer_size, kind="", root="XYZ"):
    """In cents, for the call of 18 January 2030 at 50."""
    series = {"Security Symbol": root, "Expiration Month": "A", "Expiration Day": 18, "Expiration Year": 30}
    sides = {"Bid Price": bid, "Bid Size": bid_size, "Offer Price": offer, "Offer Size": offer_size}
    return message("q", {"Participant ID": participant, "Message Type": kind, "Strike Price": 500} | series | sides)


def block(*messages, sequence=1, time_ns=0, resent=False, version=6):
    data = b"".join(messages)
    data += bytes(1 - len(data) % 2)
    header = {
        "Version": version,
        "Block Size": 21 + len(data),
        "Data Feed Indicator": "O",
        "Retransmission Indicator": "V" * resent,
        "Block Sequence Number": sequence,
        "Messages In Block": len(messages),
        "Seconds": time_ns // 10**9,
        "Nanoseconds": time_ns % 10**9,
    }
    checksum = sum(built(layouts.BLOCK_HEADER, header) + data) & 0xFFFF
    return built(layouts.BLOCK_HEADER, header | {"Block Checksum": checksum}) + data
