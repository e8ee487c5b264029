"""Seeded requests of every inbound type, from nearly valid to wild."""

from slidegate.wire.frames.framing import HEADER, START
from slidegate.wire.record import NUMBER_KINDS
from tests.gateway.rig import SECOND, STRADDLE

_IDS = [f"o{number}" for number in range(12)]
_PRICES = [0, 9_500, 9_900, 10_000, 10_000, 10_100, 10_100, 10_200, 10_300, 10_500, 11_000]
_USUAL = {
    "ClOrdID": _IDS,
    "OrigClOrdID": _IDS,
    "QuoteUpdateID": _IDS,
    "MassCancelID": ["", "m1", "m1"],
    "Side": "1122",
    "Price": _PRICES,
    "StopPx": _PRICES,
    "PegDifference": [0, 0, 100, -100],
    "OrderQty": [0, 1, 5, 100, 100, 200, 300, 500],
    "MinQty": [0, 1, 100],
    "MaxFloor": [0, 1, 100, 200],
    "DisplayRange": [0, 100],
    "ClearingFirm": ["", "FRMA", "FRMA", "FRMB"],
    "ClearingAccount": ["MMKR"],
    "Account": ["", "ACCT"],
    "OpenClose": "OC",
    "LegPositionEffect": "OC",
    "LegSymbol": ["000001", "000002", "000003"],
    "RoutingInst": "BBPRN",
    "TimeInForce": "001346",
    "PreventMatch": ["NF", "OF", "BM", "SF", "DF", "dF", "DFa"],
    "MassCancelInst": ["A", "AM", "AS", "AB", "AA", "AI", "FB", "FSL", "ABNBP"],
    "RiskReset": ["SFC", "SFC", "S", "F"],
    "RiskRoot": ["", "XYZ", "FAR"],
    "SymbolSfx": ["", "", "B"],
    "MaturityDate": [0, 20300118],
    "StrikePrice": [0, 500_000],
    "CustomGroupID": [0, 1, 2],
    "RiskGroupID": [0, 1, 2],
    "SendTime": [1],
}
_ALWAYS = {"Price", "OpenClose", "MassCancelInst", "MassCancelID", "ClearingAccount"}
# Instructions that are valid only together.
_TOGETHER = [
    {"OrdType": "1", "Price": 0},
    {"OrdType": "3", "Price": 0, "StopPx": 10_100},
    {"OrdType": "4", "StopPx": 10_000},
    {"OrdType": "P", "ExecInst": "M"},
    {"OrdType": "P", "ExecInst": "R", "DisplayIndicator": "v"},
    {"OrdType": "P", "ExecInst": "P", "Price": 0},
    {"RoutingInst": "N", "DisplayIndicator": "I"},
    {"TimeInForce": "6", "ExpireTime": None},
    {"PreventMatch": None},
    {"MaxFloor": 100, "OrderQty": 500},
    {"DisplayIndicator": None, "RoutingInst": None},
    {"ExecInst": "G"},
    {"Side": "5"},
]


class Traffic:
    """`wildness` is the chance that a field holds anything at all."""

    def __init__(self, rig, random, wildness):
        self.rig = rig
        self.random = random
        self.wildness = wildness
        self.venue = rig.exchange.venue.exchange
        self.requests = [each for each in rig.dialect.messages.values() if each.inbound and each.sequenced]

    def request(self, port_type="order"):
        usual = {"order": ["New Order"] * 4 + ["Cancel Order", "Modify Order", "Modify Order"]}
        usual["order"] += ["New Complex Order"] * self.rig.options
        usual["quote"] = ["Quote Update", "Quote Update (Short)"] * 4 + usual["order"]
        usual["purge"] = ["Purge Orders"]
        if self.random.random() < 0.05 + 2 * self.wildness:
            return self.frame(self.random.choice(self.requests))
        return self.frame(self.rig.dialect.messages[self.random.choice(usual[port_type])])

    def frame(self, message):
        random = self.random
        permitted = sorted(message.permitted(self.venue, legacy=random.random() < 0.2))
        wanted = {name for name in permitted if random.random() < 0.03 + 2 * self.wildness}
        wanted |= message.required
        if message.name != "Cancel Order" or random.random() < 0.05:
            wanted |= _ALWAYS & set(permitted)
        given = random.choice(_TOGETHER) if message.name.endswith(("New Order", "Modify Order")) else {}
        if random.random() < 0.4 or not given.keys() <= {*permitted, "Side", "OrderQty"}:
            given = {}
        if message.name == "Cancel Order" and "MassCancelInst" in wanted:
            given = {"OrigClOrdID": ""}
        if "Quote" in message.name and random.random() > self.wildness:
            given = {"Capacity": "M"}
        if message.name == "New Complex Order" and random.random() > self.wildness:
            given = {"Symbol": STRADDLE, "Capacity": None, "Price": random.choice([-100, 0, 10_000, 20_000, 20_200])}
        wanted |= given.keys() & set(permitted)
        shape = message.shape(b"" if message.bitfields_at is None else message.bitfields(wanted))
        head = list(shape.head.fields[len(HEADER.fields) :])
        count = random.choice([0, 1, 1, 2, 2, 3, 4] if random.random() > self.wildness else [11, 20, 21])
        if given.get("Symbol") == STRADDLE:
            count = 2
        if shape.row is not None:
            given = given | {head[-1].name: count, "Bitfields": None}
        fields = head + ([] if shape.row is None else list(shape.row.fields) * count) + list(shape.tail.fields)
        body = b"".join(
            bytes([len(shape.bitfields)]) + shape.bitfields
            if field.name == "Bitfields"
            else self._bytes(field, message.name, given.get(field.name), field.name in given)
            for field in fields
        )
        return HEADER.struct.pack(START, HEADER.size - len(START) + len(body), message.type, 0, 0) + body

    def mutated(self, frame):
        """With a few bytes after the header changed, and sometimes cut or padded with the length kept true."""
        random = self.random
        body = bytearray(frame[HEADER.size :])
        for _ in range(random.randint(1, 3)):
            body[random.randrange(len(body))] = random.choice([0, 1, 255, random.randrange(256)])
        if random.random() < 0.2:
            body = (body + random.randbytes(8))[: random.randrange(len(body) + 8)]
        return HEADER.struct.pack(START, HEADER.size - len(START) + len(body), frame[4], 0, 0) + body

    def _bytes(self, field, message, value, fixed):
        random = self.random
        if not fixed and random.random() < self.wildness:
            edges = [b"\0" * field.size, b"\xff" * field.size, b"\xff" * (field.size - 1) + b"\x7f"]
            text = bytes(random.choices(b"\0 .0129ABFLMNPSTZadm", k=random.randint(1, field.size)))
            return random.choice([*edges, random.randbytes(field.size), text.ljust(field.size, b"\0")])
        if value is None:
            value = self._usual(field, message)
        if field.kind in NUMBER_KINDS:
            return (value % 256**field.size).to_bytes(field.size, "little")
        return value.encode().ljust(field.size, b"\0")[: field.size]

    def _usual(self, field, message):
        rig, random = self.rig, self.random
        if field.name == "Symbol":
            others = ["000002"] * 3 if rig.options else []
            return random.choice([rig.symbol] * 12 + others + [rig.far, rig.neighbour, rig.root])
        if field.name == "ExpireTime":
            return rig.time.now_ns + random.randint(-1, 5) * SECOND // 4
        if field.name in _USUAL:
            return random.choice(_USUAL[field.name])
        if field.kind in NUMBER_KINDS:
            return random.choice([0, 0, 1, 2])
        return random.choice(sorted(rig.dialect.codes(field.name, message, self.venue) or [""]))
