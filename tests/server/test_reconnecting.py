import select

import pytest

from tests.server.running import SERIES, Raw, server_for

LOGIN = {"SessionSubID": "0001", "Username": "FRMA", "Password": "secret"}
ORDER = {"Side": "1", "OrderQty": 1, "Price": 10_000, "Symbol": SERIES, "Capacity": "F", "OpenClose": "O"}


@pytest.mark.skipif(not hasattr(select, "POLLRDHUP"), reason="only Linux tells of a close behind unread bytes")
@pytest.mark.parametrize("heartbeats", [0, 3000])
async def test_a_login_right_behind_a_close_finds_the_port_free(heartbeats):
    async with server_for() as server:
        address, dialect = server.addresses["boe"], server.gateway.dialect
        async with Raw(address, dialect) as old, Raw(address, dialect) as new:
            await old.log_in()
            # All of this is in the kernel before the server next runs.
            old.writer.write(
                dialect.encode("Client Heartbeat") * heartbeats + dialect.encode("New Order", 9, ClOrdID="o1", **ORDER)
            )
            old.writer.write_eof()
            new.send("Login Request", **LOGIN)
            response = await new.read()
            assert (response["LoginResponseStatus"], response["LastReceivedSequenceNumber"]) == ("A", 9)
            replay = [(await new.read())["message"] for _ in range(3)]
            assert replay == ["Order Acknowledgment", "Order Cancelled", "Replay Complete"]
            new.send("Logout Request")
            assert (await new.read())["LogoutReason"] == "U"
