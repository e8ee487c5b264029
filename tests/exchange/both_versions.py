"""One test body for BOE 2 and BOE 3: a rig whose ports A, B, P and Q speak the version asked for."""

import pytest

from tests.gateway.boe3.rig import Rig3
from tests.gateway.rig import Rig

each_version = pytest.mark.parametrize("version", [2, 3])
_IN_VERSION_3 = {"A": "C", "B": "D", "P": "K", "Q": "M"}


def market(version, venue="c1-options", tables=None, **ports):
    """The rig, and a function that logs one of the four ports in."""
    if version == 2:
        rig = Rig(venue, tables, **ports)
        return rig, rig.login
    rig = Rig3(venue, tables, **{_IN_VERSION_3[name]: given for name, given in ports.items()})
    return rig, lambda name: rig.login3(_IN_VERSION_3[name])


def outcomes(messages):
    """Each message as one word, with its ClOrdID and its reason. A cancel also has its subreason."""
    found = []
    for each in messages:
        reasons = [each[key] for key in each if key.endswith(("RejectReason", "CancelReason")) and each[key] != " "]
        subreasons = [each[key] for key in each if key.lower().endswith("subreason") and each[key].strip()]
        subreasons = subreasons if "CancelReason" in each else []
        word = each["message"].split()[-1].lower().replace("acknowledgment", "accepted")
        found.append(" ".join([each.get("ClOrdID") or each.get("QuoteUpdateID", ""), word, *reasons, *subreasons[:1]]))
    return found


def quote_results(messages):
    """The first message's QuoteResult codes, each followed by its subreason."""
    return [
        "".join([row[key] for key in row if key == "QuoteResult" or "eason" in key]) for row in messages[0]["Quotes"]
    ]


def reset(client, letters, **fields):
    replies = client.send("Reset Risk", RiskStatusID="r", RiskReset=letters, **{"ClearingFirm": "FRMA"} | fields)
    return replies[-1]["RiskResetResult"]


def strategy(client, *legs):
    """Legs are (symbol, ratio), with a negative ratio for a sell."""
    prefix = "" if hasattr(client, "complex_order") else "Leg"
    rows = [{"Symbol": symbol, "RatioQty": abs(ratio), "Side": "12"[ratio < 0]} for symbol, ratio in legs]
    rows = [{prefix + key: value for key, value in row.items()} for row in rows]
    return client.send("New Complex Instrument", ClOrdID="legs", Legs=rows)[0]


def complex_order(client, client_id, side, price, positions="OO", **fields):
    usual = {"ClOrdID": client_id, "Side": side, "OrderQty": 5, "Price": price, "Symbol": "Z00001", "Capacity": "F"}
    return client.send("New Complex Order", Legs=[{"LegPositionEffect": each} for each in positions], **usual | fields)
