"""The pcap and pcapng containers. Times stay integers, and each pcapng interface keeps its own link type and clock."""

from collections.abc import Generator, Iterator
from struct import Struct, pack, unpack_from
from struct import error as struct_error
from typing import BinaryIO, Final, NamedTuple

from slidegate.capture.events import Comment, Packet, Problem

SECOND: Final = 10**9
#: Far above the 256 KiB that capture tools allow, so a larger length means damage.
MAX_RECORD_BYTES: Final = 16 << 20
MAX_INTERFACES: Final = 65536

#: For each magic number: the byte order, the nanoseconds in a tick, and the bytes added to each record's header.
PCAP_MAGIC: Final = {
    magic.to_bytes(4, order): (sign, tick, more)  # type: ignore[arg-type]
    for magic, tick, more in ((0xA1B2C3D4, 1000, 0), (0xA1B23C4D, 1, 0), (0xA1B2CD34, 1000, 8))
    for order, sign in (("little", "<"), ("big", ">"))
}
PCAPNG_MAGIC: Final = b"\n\r\r\n"

_ORDERS: Final = {b"\x4d\x3c\x2b\x1a": "<", b"\x1a\x2b\x3c\x4d": ">"}
_INTERFACE, _OLD_PACKET, _SIMPLE_PACKET, _PACKET = 1, 2, 3, 6
_COMMENT, _RESOLUTION, _OFFSET = 1, 9, 14
_SECTION: Final = int.from_bytes(PCAPNG_MAGIC)
#: How a pcap file of version 2.4 starts. No record does, unless it is from one microsecond of the year 2055.
_PCAP_STARTS: Final = tuple(magic + pack(f"{order}HH", 2, 4) for magic, (order, _, _) in PCAP_MAGIC.items())

Item = Packet | Comment | Problem


class NotACapture(Exception):
    """The file's own header is unusable."""


def _cut_off(packets: int) -> Problem:
    return Problem("cut-off record", f"the file ends inside the record after packet {packets}")


def _damaged(packets: int, what: str) -> Problem:
    return Problem("damaged file", f"the record after packet {packets} {what}; nothing after it can be read")


def read_captures(file: BinaryIO) -> Iterator[Item]:
    """One capture, or several of either format that were concatenated."""
    head = file.read(4)
    head = yield from (_read_pcapng if head == PCAPNG_MAGIC else _read_pcap)(file, head)
    try:
        while head:
            head = yield from (_read_pcapng if head.startswith(PCAPNG_MAGIC) else _read_pcap)(file, head)
    except NotACapture as error:
        yield Problem("damaged file", f"another capture follows, but {error}")


def _read_pcap(file: BinaryIO, head: bytes) -> Generator[Item, None, bytes]:
    """`head` is what has been read of it. Returns what has been read of the next capture, if one follows."""
    header = head + file.read(24 - len(head))
    if len(header) < 24:
        raise NotACapture("it ends inside its pcap header")
    order, tick, more = PCAP_MAGIC[header[:4]]
    link_type = unpack_from(f"{order}I", header, 20)[0] & 0xFFFF  # the upper bits describe the checksum
    record = Struct(f"{order}IIII{more}x")
    packets = 0
    while head := file.read(record.size):
        if len(head) < record.size:
            yield _cut_off(packets)
            break
        if head.startswith(_PCAP_STARTS) or (head.startswith(PCAPNG_MAGIC) and head[8:12] in _ORDERS):
            return head
        seconds, ticks, captured, size = record.unpack(head)
        if captured > MAX_RECORD_BYTES:
            yield _damaged(packets, f"claims {captured} bytes")
            break
        data = file.read(captured)
        if len(data) < captured:
            yield _cut_off(packets)
        packets += 1
        yield Packet(seconds * SECOND + ticks * tick, link_type, data, size)
    return b""


class _Interface(NamedTuple):
    link_type: int
    snap_length: int
    ticks_a_second: int
    offset_ns: int


def _read_pcapng(file: BinaryIO, begun: bytes) -> Generator[Item, None, bytes]:
    order = ""
    interfaces: list[_Interface] = []
    packets = 0
    while head := begun[:12] + file.read(max(0, 12 - len(begun))):
        begun = begun[12:]
        if head.startswith(_PCAP_STARTS):
            return head
        if head.startswith(PCAPNG_MAGIC):
            if not order and head[8:] not in _ORDERS:
                raise NotACapture("its pcapng header is damaged or cut off")
            order = _ORDERS.get(head[8:], order)
            interfaces = []
        if len(head) < 12:
            yield _cut_off(packets)
            break
        kind, length = unpack_from(f"{order}II", head)
        if length % 4 or not 12 <= length <= MAX_RECORD_BYTES:
            yield _damaged(packets, f"claims {length} bytes")
            break
        body, begun = head[8:] + begun + file.read(max(0, length - 12 - len(begun))), b""
        whole = len(body) == length - 8
        if not whole:
            yield _cut_off(packets)
        elif body[-4:] != head[4:8]:
            yield _damaged(packets, "has two different lengths")
            break
        try:
            if kind in (_PACKET, _OLD_PACKET, _SIMPLE_PACKET):
                packets += 1
                packet = _packet(order, kind, body[: length - 12], interfaces)
                if kind != _SIMPLE_PACKET and len(body) > 32 + len(packet.data):
                    at = 20 + len(packet.data) + -len(packet.data) % 4
                    yield from _comments(packet.time, "packet", order, body[at:-4])
                yield packet
            elif kind == _INTERFACE and len(interfaces) < MAX_INTERFACES:
                interfaces.append(_interface(order, body[:-4]))
                yield from _comments(None, "interface", order, body[8:-4])
            elif kind == _SECTION:
                yield from _comments(None, "section", order, body[16:-4])
        except (struct_error, IndexError):
            if whole:
                yield Problem("damaged record", f"a block near packet {packets} is too short or names no interface")
    return b""


def _options(order: str, data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at + 4 <= len(data):
        code, length = unpack_from(f"{order}HH", data, at)
        yield code, data[at + 4 : at + 4 + length]
        at += 4 + length + -length % 4


def _comments(time: int | None, on: str, order: str, options: bytes) -> Iterator[Comment]:
    for code, value in _options(order, options):
        if code == _COMMENT:
            yield Comment(time, on, value.rstrip(b"\0").decode(errors="replace"))


def _interface(order: str, body: bytes) -> _Interface:
    link_type, snap_length = unpack_from(f"{order}H2xI", body)
    ticks, offset = 10**6, 0
    for code, value in _options(order, body[8:]):
        if code == _RESOLUTION:
            ticks = 2 ** (value[0] & 0x7F) if value[0] & 0x80 else 10 ** value[0]
        elif code == _OFFSET:
            offset = unpack_from(f"{order}q", value)[0]
    return _Interface(link_type, snap_length, ticks, offset * SECOND)


def _packet(order: str, kind: int, body: bytes, interfaces: list[_Interface]) -> Packet:
    if kind == _SIMPLE_PACKET:
        (size,) = unpack_from(f"{order}I", body)
        return Packet(None, interfaces[0].link_type, body[4 : 4 + min(size, interfaces[0].snap_length or size)], size)
    number, high, low, captured, size = unpack_from(order + ("IIIII" if kind == _PACKET else "H2xIIII"), body)
    link_type, _, ticks, offset = interfaces[number]
    return Packet((high << 32 | low) * SECOND // ticks + offset, link_type, body[20 : 20 + captured], size)
