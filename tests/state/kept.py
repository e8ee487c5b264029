"""A rig with a state file, and what is left of it after a crash."""

import shutil
import weakref

from slidegate.state.service import open_state
from tests.gateway.rig import Rig


def kept(path, venue="bzx-options", tables=None, **ports):
    return keep(Rig(venue, tables, **ports), path)


def keep(rig, path):
    rig.writer = open_state(rig.exchange, path)
    weakref.finalize(rig, rig.writer.close)
    rig.run()
    return rig


def crash(path, name="crashed.db"):
    """A copy of the file and its log as they stand, which is what a killed server leaves."""
    copy = path.with_name(name)
    shutil.copy(path, copy)
    shutil.copy(f"{path}-wal", f"{copy}-wal")
    return copy


def contents(path):
    return [
        each.read_bytes()
        for each in (path, path.with_name(f"{path.name}-wal"))
        if each.exists() and each.stat().st_size
    ]


def legs(*rows):
    return [{"LegSymbol": symbol, "LegRatioQty": abs(ratio), "LegSide": "12"[ratio < 0]} for symbol, ratio in rows]


def complex_order(client, client_id, symbol, side, price, **fields):
    order = {"ClOrdID": client_id, "Side": side, "OrderQty": 5, "Price": price, "Symbol": symbol, "Capacity": "C"}
    return client.send("New Complex Order", Legs=[{"LegPositionEffect": "O"}] * 2, **order | fields)
