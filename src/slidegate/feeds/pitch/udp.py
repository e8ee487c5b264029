"""The sockets that datagrams leave by. A send never waits and never raises: what cannot go is lost, as UDP may be."""

import logging
import socket
from functools import partial
from ipaddress import IPv4Address

from slidegate.config.pitch import LOOPBACK, PitchConfig
from slidegate.feeds.pitch.lines import Send
from slidegate.inputs.errors import InputError
from slidegate.net.taps import Address, Tap, address_of

log = logging.getLogger("slidegate")

BUFFER_BYTES = 4 * 1024 * 1024


class Sockets:
    def __init__(self, config: PitchConfig, taps: list[Tap]) -> None:
        self.unsent = 0
        self._config = config
        self._taps = taps
        self._by_source: dict[str, socket.socket] = {}
        self._logged: set[tuple[Address, int | None]] = set()

    def reach(self, destination: str) -> Send:
        host, _, port = destination.partition(":")
        address, interface = IPv4Address(host), self._config.interface
        source = LOOPBACK if address.is_loopback else interface or (LOOPBACK if address.is_multicast else "0.0.0.0")
        sender = self._by_source.get(source) or self._open(source)
        return partial(self._send, sender, sender.getsockname(), (host, int(port)))

    def close(self) -> None:
        for sender in self._by_source.values():
            sender.close()

    def _open(self, source: str) -> socket.socket:
        # Never connected, so a destination that nobody listens on causes no error.
        sender = self._by_source[source] = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        try:
            sender.setblocking(False)
            sender.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, BUFFER_BYTES)
            sender.bind((source, 0))
            sender.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, socket.inet_aton(source))
            sender.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, self._config.ttl)
            sender.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_LOOP, 1)
        except OSError as error:
            raise InputError(f"pitch.interface: cannot send from {source}: {error.strerror}") from None
        return sender

    def _send(self, sender: socket.socket, source: Address, destination: Address, datagram: bytes) -> None:
        try:
            sender.sendto(datagram, destination)
        except OSError as error:
            self.unsent += 1
            if (destination, error.errno) not in self._logged:
                self._logged.add((destination, error.errno))
                log.warning("PITCH: datagrams to %s are being lost: %s", address_of(destination), error.strerror)
            return
        for tap in self._taps:
            tap.published(source, destination, datagram)
