"""The gateway's rig with version 3 ports.

C and D are convenience ports of FRMA and FRMB. On unit 1, for FRMA, U takes orders, M quotes and K purges.
The version 2 ports are there too.
"""

from slidegate.gateway.session import Session
from slidegate.net.taps import Peer
from slidegate.wire.boe3 import BOE3
from tests.gateway.rig import BUY, PASSWORD, Client, Rig, px

PORTS = {
    "C": {"efid": "FRMA"},
    "D": {"efid": "FRMB"},
    "U": {"efid": "FRMA", "unit": 1, "secondary": 0},
    "M": {"efid": "FRMA", "unit": 1, "type": "quote"},
    "K": {"efid": "FRMA", "unit": 1, "type": "purge"},
}


def with_version_3(**ports):
    """Arguments for a `Rig`: the version 3 ports, with these attributes added."""
    return ports | {name: {"protocol": "boe3"} | usual | ports.get(name, {}) for name, usual in PORTS.items()}


class Rig3(Rig):
    def __init__(self, venue="bzx-options", tables=None, **ports):
        super().__init__(venue, tables, **with_version_3(**ports))

    def connect3(self, only="", secondary=False):
        self.clients.append(Client3(self, only, secondary))
        return self.clients[-1]

    def attempt(self, name="C", replay="R", units=None, secondary=False, **fields):
        """A client that has sent its login, and holds the answer in `greeting`."""
        client = self.connect3(f"{name}:0001" if secondary else "", secondary)
        client.greeting = client.send_bytes(login_request(name, replay, units, **fields))
        client.status = client.greeting[0]["LoginResponseStatus"]
        return client

    def login3(self, name="C", **options):
        client = self.attempt(name, **options)
        assert client.status == "A", client.greeting
        return client


def login_request(name="C", replay="R", units=None, **fields):
    rows = [{"UnitNumber": unit, "UnitSequence": sequence} for unit, sequence in (units or {}).items()]
    usual = {"SessionId": name, "SessionSubId": "0001", "Password": PASSWORD, "ReplayInstruction": replay}
    return BOE3.encode("Login Request", Units=rows, **usual | fields)


class Client3(Client):
    def __init__(self, rig, only="", secondary=False):
        super().__init__(rig, only)
        self.dialect = BOE3
        peer = Peer("boe3", secondary=secondary)
        self.session = Session(rig.gateway, self.link, peer, rig.time.now_ns, only)

    def cancel_frame(self, client_id, **fields):
        return self.frame("Cancel Order", OrigClOrdID=client_id, **fields)

    def mass_cancel_frame(self, instruction, **fields):
        return self.frame("Mass Cancel Order", **{"MassCancelInst": instruction} | self._send_time() | fields)

    def purge_frame(self, instruction, groups=(), name="Purge Orders", **fields):
        usual = {"MassCancelInst": instruction, "CustomGroupIDs": [{"CustomGroupID": group} for group in groups]}
        return self.frame(name, **usual | self._send_time() | fields)

    def quote_frame(self, *quotes, name="Quote Update", **fields):
        rows = [
            {"QuoteSymbol": self.rig.symbol, "Side": side, "OpenClose": "N", "OrderQty": quantity, "Price": px(price)}
            | dict(*more)
            for side, quantity, price, *more in quotes
        ]
        usual = {"QuoteUpdateID": "u1", "ClearingAccount": "MMKR", "PostingInstruction": "B", "Quotes": rows}
        return self.frame(name, **usual | self._send_time() | fields)

    def instrument_frame(self, **leg):
        legs = [{"Symbol": each, "RatioQty": 1, "Side": BUY} | leg for each in ("000001", "000002")]
        return self.frame("New Complex Instrument", ClOrdID="straddle", Legs=legs)

    def complex_order(self, client_id, side, price, name="New Complex Order", **fields):
        usual = {"ClOrdID": client_id, "Side": side, "OrderQty": 5, "Price": px(price), "Symbol": "Z00001"}
        return self.send(name, **usual | {"Capacity": "F", "Legs": [{"LegPositionEffect": "O"}] * 2} | fields)
