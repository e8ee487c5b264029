import socket

import pytest

from slidegate.client import Disconnected, LoginRefused
from slidegate.inputs.errors import InputError
from slidegate.net import addresses
from tests.server.running import SERIES, client_of, free_listeners, server_for


@pytest.fixture
def taken():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


async def test_listeners_are_on_loopback_by_default():
    async with server_for() as server:
        assert {address.split(":")[0] for address in server.addresses.values()} == {"127.0.0.1"}


async def test_a_listener_of_a_port_takes_only_that_login():
    async with server_for(first_port={"listen": 0}) as server:
        async with client_of(server, listener="boe:FRMA:0001") as client:
            await client.new_order(SERIES, "buy", 1, "1.00")
            assert (await client.receive()).name == "Order Acknowledgment"
        with pytest.raises(LoginRefused, match=r"\(S\): This TCP port belongs to another session"):
            await client_of(server, "FRMB", listener="boe:FRMA:0001").__aenter__()


async def test_a_port_has_one_connection_across_its_two_listeners():
    async with server_for(first_port={"listen": 0}) as server, client_of(server):
        with pytest.raises(LoginRefused, match=r"\(B\)"):
            await client_of(server, listener="boe:FRMA:0001").__aenter__()


async def test_a_taken_default_port_gives_way_to_a_free_one(taken, monkeypatch):
    monkeypatch.setitem(addresses.DEFAULT_PORTS, "boe", taken)
    listen = free_listeners()
    del listen["boe"]
    async with server_for(listen=listen) as server, client_of(server) as client:
        assert await client.receive_all() == []
    assert not server.addresses["boe"].endswith(f":{taken}")


async def test_a_taken_port_that_was_asked_for_is_an_error_and_closes_the_other_listeners(taken):
    server = server_for(listen={**free_listeners(), "nbbo": taken})
    with pytest.raises(InputError, match=f"cannot listen for nbbo on 127.0.0.1, TCP port {taken}"):
        await server.__aenter__()
    with pytest.raises(Disconnected, match="cannot connect"):
        await client_of(server).__aenter__()
