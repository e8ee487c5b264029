import re
import socket
from decimal import Decimal
from pathlib import Path

import pytest

from slidegate.client import Disconnected, LoginRefused, TimedOut
from slidegate.testing import Simulator
from tests.control.driver import SERIES, Driver


@pytest.fixture
def exchange():
    with Simulator() as running:
        yield running


def test_the_pages_failover_example_passes(exchange):
    page = (Path(__file__).parents[2] / "docs" / "testing.md").read_text()
    example, name = re.search(r"## BOE 3.*?```python\n(def (\w+).*?)```", page, re.DOTALL).groups()
    defined = {}
    exec(f"import asyncio\n{example}", defined)
    defined[name](exchange)


async def test_waits_and_the_conversation_take_both_versions(exchange):
    async with exchange.client("CNVA") as new, exchange.client("FRMB") as old:
        await new.new_order(SERIES, "buy", 2, "1.00", ClOrdID="new", short=True)
        assert (await exchange.until("New Order (Short)"))["Price"] == Decimal("1.00")
        await old.new_order(SERIES, "sell", 2, "1.00", ClOrdID="old")
    assert exchange.wait_for("Order Execution", port="CNVA")["ClOrdID"] == "new"
    assert exchange.wait_for("Order Execution")["ClOrdID"] == "old"
    assert exchange.wait_for("Logout Response")["LogoutReason"] == "U"
    with pytest.raises(TimedOut):
        exchange.wait_for("Logout Response", timeout_s=0)
    with pytest.raises(ValueError, match="of boe3, which CNVA:0006 speaks, is named 'User Modify Rejected'"):
        exchange.wait_for("User Modify Rejected", port="CNVA")
    said = exchange.conversation()
    assert "CNVA:0006 > New Order (Short)(ClOrdID='new', Side='1', OrderQty=2, Price=1.00, Symbol='000001'" in said
    assert "Login Request(SessionId='CNVA', SessionSubId='0006', Password='********'" in said
    assert "secret" not in said


async def test_a_failover_moves_the_session_to_the_secondary_address(exchange):
    async with exchange.client("UNTA") as primary:
        await primary.receive(ClOrdID=await primary.new_order(SERIES, "buy", 1, "1.00"))
        exchange.fault("failover", "UNTA")
        with pytest.raises(Disconnected):
            await primary.receive()
    with pytest.raises(LoginRefused, match="inactive"):
        await exchange.client("UNTA").__aenter__()
    async with exchange.client("UNTA", secondary=True, last_seen=primary.last_seen) as secondary:
        assert [reply.name for reply in secondary.replayed] == ["Order Cancelled"]
    assert "UNTA:0008 - connected to the secondary address" in exchange.conversation()
    with pytest.raises(ValueError, match="CNVA:0006 has no secondary address"):
        exchange.login("CNVA", secondary=True)


async def test_both_addresses_of_a_unitized_port_are_free_ones():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        taken = [each.getsockname()[1] for each in (one, other)]
        with Driver(first_port={"protocol": "boe3", "unit": 1, "listen": taken[0], "secondary": taken[1]}) as driver:
            assert len({driver.login().port, driver.login(secondary=True).port, *taken}) == 4
            async with driver.client() as firm:
                assert await firm.receive_all() == []


@pytest.mark.parametrize("venue", ["bzx-options", "bzx-equities"])
def test_a_config_without_boe_3_ports_has_no_listener_for_them(venue):
    with Driver(venue) as driver:
        assert driver.addresses.keys() == {"boe", "nbbo", "control"}
