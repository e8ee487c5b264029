"""Frames that are built once and then filled in, and readers of just the fields that the generator needs."""

from collections.abc import Callable
from struct import Struct
from typing import Any, Final

from slidegate.client.login import unit_sequences
from slidegate.load.plan import Login
from slidegate.wire.boe2.dialect import Dialect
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

# A frame with holes: a function and pieces. It takes the first piece, then each hole's value and the piece after it.
Stencil = tuple[Callable[..., bytes], tuple[bytes, ...]]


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
    """For each reply that is counted, what unpacks its fields from the start of the frame."""
    found = {}
    for name, wanted in _READ.items():
        if message := dialect.messages.get(name):
            shape = message.shape(message.bitfields(_RETURNS) if name in _PRICED else b"")
            found[name] = Record((shape.whole or shape.head).fields, wanted).struct
    return found
