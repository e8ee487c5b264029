"""These use bare sockets with small receive buffers, so that it is the server that has to hold the backlog."""

import asyncio
import logging
import socket

from slidegate.client.channel import split_address
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.frames.framing import Framer, read_header
from tests.server.running import PATIENCE_S, SERIES, client_of, server_for

OPTIONS = dialect_for("options")
LIMIT = 256 * 1024
BATCH = 250
HEARTBEAT = OPTIONS.encode("Client Heartbeat")
# Each draws an acknowledgment and a cancel.
ORDERS = BATCH * OPTIONS.encode(
    "New Order", ClOrdID="a", Side="1", OrderQty=1, Price=10_000, Symbol=SERIES, Capacity="M", TimeInForce="3"
)


class Reader:
    def __init__(self, server):
        self.server = server
        self.framer = Framer()
        self.sequences = []
        self.replay_completes = 0

    async def __aenter__(self):
        self.loop = asyncio.get_running_loop()
        self.socket = socket.socket()
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 64 * 1024)
        self.socket.setblocking(False)
        await self.loop.sock_connect(self.socket, split_address(self.server.addresses["boe"]))
        return self

    async def __aexit__(self, *_):
        self.socket.close()
        for connection in list(self.server.connections.open):
            await connection.gone.wait()

    async def log_in(self, after=0):
        # EchoText makes the replies long, so that fewer of them fill the kernel's buffers.
        groups = [
            {"group": "Return Bitfields", "MessageType": each.type, "bitfields": each.bitfields(["EchoText"])}
            for each in (OPTIONS.messages["Order Acknowledgment"], OPTIONS.messages["Order Cancelled"])
        ]
        groups.append({"group": "Unit Sequences", "Units": [{"UnitNumber": 1, "UnitSequence": after}]})
        login = {"SessionSubID": "0001", "Username": "FRMA", "Password": "secret", "ParamGroups": groups}
        await self.send(OPTIONS.encode("Login Request", **login))

    async def send(self, data):
        await self.loop.sock_sendall(self.socket, data)
        await asyncio.sleep(0)

    async def read(self, size=1 << 20):
        data = await self.loop.sock_recv(self.socket, size)
        if not data:
            raise ConnectionResetError
        self.framer.feed(data)
        while frame := self.framer.next_frame():
            message_type, _, sequence = read_header(frame)
            self.replay_completes += message_type == OPTIONS.messages["Replay Complete"].type
            if sequence:
                self.sequences.append(sequence)

    async def read_replay(self, size):
        while not self.replay_completes:
            await self.read(size)
            await self.send(HEARTBEAT)


def small_buffered():
    return server_for(first_port={"rate_limit": 0}, limits={"unsent_bytes": LIMIT})


async def test_a_client_that_stops_reading_is_cut_off_and_loses_no_sequenced_message(caplog):
    caplog.set_level(logging.INFO, "slidegate")
    async with asyncio.timeout(PATIENCE_S), small_buffered() as server:
        async with Reader(server) as stalled:
            await stalled.log_in()
            await stalled.read_replay(1024)
            [connection] = server.connections.open
            sent = 0
            while not connection.gone.is_set():
                assert connection.unsent() <= LIMIT
                if server.exchange.unit(1).sequence(0) == sent and "stopped reading" not in caplog.text:
                    await stalled.send(ORDERS)
                    sent += 2 * BATCH
                await asyncio.sleep(0)
            try:
                while True:
                    await stalled.read()
            except ConnectionResetError:
                seen = len(stalled.sequences)
        async with Reader(server) as back:
            await back.log_in(after=seen)
            await back.read_replay(1 << 20)
    assert "FRMA:0001: disconnected: it stopped reading, and more than 262,144 bytes were waiting" in caplog.text
    assert seen < server.exchange.unit(1).sequence(0)
    assert stalled.sequences + back.sequences == list(range(1, server.exchange.unit(1).sequence(0) + 1))


async def test_a_long_replay_to_a_slow_reader_completes_while_others_trade():
    total = 100_000
    async with asyncio.timeout(2 * PATIENCE_S), small_buffered() as server:
        async with Reader(server) as first:
            await first.log_in()
            await first.read_replay(1024)
            for sent in range(2 * BATCH, total + 1, 2 * BATCH):
                await first.send(ORDERS)
                while len(first.sequences) < sent:
                    await first.read()
        async with Reader(server) as slow:
            await slow.log_in()
            while not any(connection.unsent() for connection in server.connections.open):
                await slow.send(HEARTBEAT)
            async with client_of(server, "FRMB") as other:
                await other.new_order(SERIES, "buy", 1, "1.00")
                assert (await other.receive()).name == "Order Acknowledgment"
            await slow.read_replay(4096)
    assert slow.sequences == list(range(1, total + 1))
    assert slow.replay_completes == 1
