"""Complex and floor requests for the gateway's rig."""

from slidegate.core.commands import Function, Press
from tests.gateway.rig import BUY, px

CALL, PUT = "000001", "000002"
SPREAD = "Z00001"
FLOOR = {"FloorRoutingInst": "D", "FloorDestination": "W001"}


def leg(symbol, ratio, **fields):
    return {"LegSymbol": symbol, "LegRatioQty": abs(ratio), "LegSide": "1" if ratio > 0 else "2", **fields}


def define(client, *legs):
    """With no legs given: buy the call and sell the put."""
    (reply,) = client.send("New Complex Instrument", ClOrdID="i1", Legs=legs or [leg(CALL, 1), leg(PUT, -1)])
    return reply


def complex_order(client, client_id, side=BUY, quantity=10, price="0.50", positions="OC", **fields):
    usual = {"ClOrdID": client_id, "Side": side, "OrderQty": quantity, "Price": px(price), "Symbol": SPREAD}
    usual |= {"Capacity": "F", "Legs": [{"LegPositionEffect": each} for each in positions]}
    return client.send("New Complex Order", **usual | fields)


def press(rig, ack, function, quantity=0, price=None):
    trading_class = rig.exchange.classes[rig.root]
    ticket = trading_class.engine.order(ack["OrderID"]).ticket
    rig.exchange.execute(trading_class, Press(ticket, Function(function), quantity, px(price)))
    rig.run()
