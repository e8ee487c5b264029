"""Frames that are built once and then filled in, and readers of just the fields that the generator needs."""

from collections.abc import Callable
from struct import Struct
from typing import Any, Final

from slidegate.client.login import unit_sequences
from slidegate.load.plan import Login
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe3 import BOE3
from slidegate.wire.record import Record

# An order has slid when it is shown at other than its price.
_RETURNS: Final = ("Price", "DisplayPrice")
_PRICED: Final = ("Order Acknowledgment", "Order Modified")
_READ: Final = {
    "Order Acknowledgment": ("ClOrdID", *_RETURNS),
    "Order Modified": ("ClOrdID", *_RETURNS),
    "Order Cancelled": ("ClOrdID", "CancelReason"),
    "Order Restated": ("ClOrdID", "RestatementReason"),
    "Order Execution": ("ClOrdID", "LeavesQty"),
    "Order Rejected": ("ClOrdID", "OrderRejectReason"),
    "User Modify Rejected": ("ClOrdID", "ModifyRejectReason"),
    "Cancel Rejected": ("ClOrdID", "CancelRejectReason"),
    "Quote Update Acknowledgment": ("QuoteUpdateID", "QuoteRejectReason"),
    "Quote Update Rejected": ("QuoteUpdateID", "QuoteRejectReason"),
    "Quote Execution": (),
}
# What version 3 calls the messages and fields that it does not call as version 2 does.
_IN_VERSION_3: Final = {
    "Logout": "Logout Response",
    "New Order": "New Order (Short)",
    "User Modify Rejected": "Modify Rejected",
    "LastReceivedSequenceNumber": "ClientSequence",
    "RestatementReason": "OrderRestatementReason",
}

# A frame with holes: a function and pieces. It takes the first piece, then each hole's value and the piece after it.
Stencil = tuple[Callable[..., bytes], tuple[bytes, ...]]


def named(dialect: Dialect, name: str) -> str:
    """A dialect's name for a message or field of version 2."""
    return _IN_VERSION_3.get(name, name) if dialect is BOE3 else name


def stencil(dialect: Dialect, name: str, holes: tuple[str, ...], **fields: Any) -> Stencil:
    """`holes` are in the order of the layout. An optional one must be among `fields`, to have its bit set."""
    frame = dialect.encode(name, **fields)
    message = dialect.messages[name]
    shape = message.shape(message.bitfields_in(frame))
    record = shape.whole or shape.head
    codes, pieces, at = [], [], 0
    for hole in holes:
        start, field = record.offset(hole), record.fields[record.names.index(hole)]
        codes.append(f"{start - at}s{field.code}")
        pieces.append(frame[at:start])
        at = start + field.size
    return Struct(f"<{''.join(codes)}{len(frame) - at}s").pack, (*pieces, frame[at:])


def login_request(dialect: Dialect, login: Login) -> bytes:
    """It asks for no replay."""
    if dialect is BOE3:
        return dialect.encode(
            "Login Request",
            SessionId=login.username,
            SessionSubId=login.session_sub_id,
            Password=login.password,
            ReplayInstruction="S",
        )
    returns = [
        {"group": "Return Bitfields", "MessageType": message.type, "bitfields": message.bitfields(_RETURNS)}
        for message in (dialect.messages[name] for name in _PRICED)
    ]
    return dialect.encode(
        "Login Request",
        SessionSubID=login.session_sub_id,
        Username=login.username,
        Password=login.password,
        ParamGroups=[unit_sequences(None), *returns],
    )


def readers(dialect: Dialect) -> dict[str, Struct]:
    """For each reply that is counted, by its name in version 2, what unpacks its fields from the frame's start."""
    found = {}
    for name, wanted in _READ.items():
        if message := dialect.messages.get(named(dialect, name)):
            shape = message.shape(message.bitfields(_RETURNS) if name in _PRICED and dialect is not BOE3 else b"")
            record = shape.whole or shape.head
            # Version 3's acknowledgment of quotes has no QuoteRejectReason.
            fields = [named(dialect, each) for each in wanted if named(dialect, each) in record.names]
            found[name] = Record(record.fields, fields).struct
    return found
