"""A server in this process on free loopback ports, and clients for it."""

import asyncio
import tomllib

from slidegate.client import FeedClient, OrderClient
from slidegate.client.channel import split_address
from slidegate.config import from_mapping, template
from slidegate.server import Server
from slidegate.wire.frames.framing import HEADER_SIZE

SERIES = "000001"
STOCK = "ABC"
PATIENCE_S = 30


def market(venue="bzx-options", first_port=None, **tables):
    """The built-in market. `first_port` has further attributes for FRMA."""
    settings = tomllib.loads(template(venue))
    del settings["pitch"]
    settings["listen"] = free_listeners()
    settings["port"][0].update(first_port or {})
    return from_mapping({**settings, **tables})


def free_listeners():
    return {"boe": 0, "nbbo": 0, "control": 0}


def server_for(venue="bzx-options", first_port=None, **tables):
    return Server(market(venue, first_port, **tables))


def client_of(server, user="FRMA", listener="boe", **options):
    port = next(port for port in server.config.ports if port.username == user)
    login = {"session_sub_id": port.session_sub_id, "username": user, "password": port.password}
    return OrderClient(
        server.addresses[listener], **{"venue": server.config.venue, "timeout_s": PATIENCE_S, **login, **options}
    )


def feed_of(server):
    return FeedClient(server.addresses["nbbo"], timeout_s=PATIENCE_S)


def names(replies):
    return [reply.name for reply in replies]


class Raw:
    """A bare connection, for what a client would never do."""

    def __init__(self, address, dialect):
        self.address = address
        self.dialect = dialect

    async def __aenter__(self):
        self.reader, self.writer = await asyncio.open_connection(*split_address(self.address))
        return self

    async def __aexit__(self, *_):
        self.writer.transport.abort()

    def send(self, name, sequence=0, **fields):
        self.writer.write(self.dialect.encode(name, sequence, **fields))

    async def read(self):
        """The next message but for heartbeats, or None at the end of the stream."""
        async with asyncio.timeout(PATIENCE_S):
            try:
                head = await self.reader.readexactly(HEADER_SIZE)
                body = await self.reader.readexactly(int.from_bytes(head[2:4], "little") + 2 - HEADER_SIZE)
            except (asyncio.IncompleteReadError, ConnectionResetError):
                return None
        message = self.dialect.decode(head + body)
        return await self.read() if message["message"] == "Server Heartbeat" else message

    async def log_in(self):
        self.send("Login Request", SessionSubID="0001", Username="FRMA", Password="secret")
        assert (await self.read())["LoginResponseStatus"] == "A"
        assert (await self.read())["message"] == "Replay Complete"
