"""Files written in format 2 must open in every later release. Never write them again."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from tests.exchange.both_versions import outcomes
from tests.gateway.boe3.rig import Rig3
from tests.gateway.rig import BUY, SECOND, SELL, pick, px
from tests.state.kept import crash, keep
from tests.state.test_format_1 import opened as opened_in_format_1

RULES = {"risk": [{"efid": "FRMB", "root": "*", "executions": 2, "window_ms": 60_000}]}


def opened(tmp_path):
    path = Path(shutil.copy(Path(__file__).parent / "format-2" / "c1-options.db", tmp_path))
    return keep(Rig3("c1-options", RULES), path)


def test_a_version_3_port_gets_its_history_and_its_order_steps_on(tmp_path):
    rig = opened(tmp_path)
    c = rig.login3("C")
    assert pick(c.greeting[1:-1], "ClOrdID") == [("Order Acknowledgment", "steps"), ("Order Execution", "steps")]
    rig.wait(SECOND)
    assert pick(c.read(), "WorkingPrice")[0] == ("Order Restated", px("1.20"))


def test_lockouts_trips_and_counts(tmp_path):
    rig = opened(tmp_path)
    a, b = rig.login("A"), rig.login("B")
    assert outcomes(a.order("locked", Symbol=rig.far) + b.order("tripped", Symbol=rig.neighbour)) == [
        "locked rejected s",
        "tripped rejected s",
    ]
    b.order("second", SELL, 1)
    assert outcomes(b.order("third", BUY, 1)) == ["third rejected s"]


def test_a_file_of_format_1_becomes_format_2_with_its_lockouts(tmp_path):
    first = opened_in_format_1(tmp_path, "c1-options")
    path = crash(tmp_path / "c1-options.db")
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (2,)
    rig = keep(type(first)("c1-options"), path)
    assert outcomes(rig.login("A").order("locked", Symbol=rig.far)) == ["locked rejected s"]
