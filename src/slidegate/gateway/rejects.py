"""The reject that answers each kind of request when the gateway itself refuses it."""

import logging
from collections.abc import Mapping
from typing import Any, Final

from slidegate.gateway.clock import SECOND_NS
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.observers import Refused
from slidegate.gateway.port import Port
from slidegate.gateway.refusals import Refusal
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Message

log = logging.getLogger("slidegate")

# By request: the reject, and the field that identifies the request in it.
_REJECTS: Final = {
    "New Order": ("Order Rejected", "ClOrdID"),
    "New Complex Order": ("Order Rejected", "ClOrdID"),
    "Cancel Order": ("Cancel Rejected", "OrigClOrdID"),
    "Modify Order": ("User Modify Rejected", "ClOrdID"),
    "Purge Orders": ("Purge Rejected", "MassCancelID"),
    "New Order Cross": ("Cross Order Rejected", "CrossID"),
    "New Order Cross Multileg": ("Cross Order Rejected", "CrossID"),
    "New Complex Instrument": ("Complex Instrument Rejected", "ClOrdID"),
    "Quote Update": ("Quote Update Rejected", "QuoteUpdateID"),
    "Quote Update (Short)": ("Quote Update Rejected", "QuoteUpdateID"),
    "Complex Quote Update": ("Quote Update Rejected", "QuoteUpdateID"),
    "Complex Quote Update (Short)": ("Quote Update Rejected", "QuoteUpdateID"),
    "Reset Risk": ("Reset Risk Acknowledgment", "RiskStatusID"),
    "Add Floor Trade": ("Add Floor Trade Rejected", "ClOrdID"),
    "Floor Trade Confirmation": ("Floor Trade Confirmation Rejected", "ClOrdID"),
    "Delete Floor Trade": ("Delete Floor Trade Rejected", "ClOrdID"),
}
# Two replies have codes of their own. These stand in for the order reasons that any request can earn.
_QUOTE_CODES: Final = {"A": "a", "K": "a", "Z": "a"}
_RESET_CODES: Final = {"A": "D", "K": " ", "Z": "E"}
_MOST_LOGGED_A_SECOND: Final = 10


def reject(exchange: Exchange, port: Port, request: Message, sent: Mapping[str, Any], refusal: Refusal) -> None:
    # Its place is after the replies to everything that was read before it.
    exchange.settle()
    name, id_field = _REJECTS[request.name]
    now_ns = exchange.clock.now_ns
    client_id: bytes = sent.get(id_field, b"")
    code, text = refusal.code, refusal.text.encode()
    fixed: tuple[object, ...] = (now_ns, client_id, code.encode(), text)
    if name == "Purge Rejected":
        fixed = (now_ns, code.encode(), text)
    elif name == "Complex Instrument Rejected":
        fixed = (*fixed, port.strategies_made)
    elif name == "Quote Update Rejected":
        fixed = (now_ns, client_id, _QUOTE_CODES.get(code, code).encode())
        _log_textless(port, request, client_id, refusal, now_ns)
    elif name == "Reset Risk Acknowledgment":
        fixed = (client_id, _RESET_CODES.get(code, code).encode())
        _log_textless(port, request, client_id, refusal, now_ns)
    elif id_field == "ClOrdID" and "Floor Trade" in name:
        fields = exchange.dialect.messages[name].fixed[5:-1]
        echoed = [sent.get(each.name, b"" if "s" in each.code else 0) for each in fields if each.kind != "reserved"]
        fixed = (*echoed, text)
    echo = {**sent, "Subreason": refusal.subreason.encode()} if refusal.subreason else sent
    port.send(port.reply(name).of_request(fixed, echo))
    for observer in exchange.observers:
        observer.refused(Refused(port.index, request.name, client_id, code, refusal.text), now_ns)


def _log_textless(port: Port, request: Message, client_id: bytes, refusal: Refusal, now_ns: int) -> None:
    """These replies have no Text field, so the log is where a user finds the cause."""
    if port.allows("log", _MOST_LOGGED_A_SECOND, SECOND_NS, now_ns):
        log.warning("%s: %s %s rejected: %s", port.name, request.name, printable(client_id), refusal.text)
