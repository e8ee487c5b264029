"""What a port's requests and replies show of its attributes. An attribute that leaves no trace keeps its default."""

import re
from collections import Counter
from typing import Any, Final

from slidegate.config.ports import DISPLAY_INDICATORS, PortConfig
from slidegate.core.venues import Venue
from slidegate.exchange.clock import SECOND_NS
from slidegate.replay.steps import Fields, refusal_in

MAX_OPEN_FOLLOWED: Final = 500_000
MAX_EFIDS: Final = 1000

_EFID: Final = re.compile("[A-Za-z]{1,4}")
_ABOUT_THE_FIRM: Final = re.compile("clearing ?firm|efid", re.IGNORECASE)
_USUAL_SIZE: Final[int] = PortConfig.model_fields["max_order_size"].default
#: Fields that an acknowledgment fills in from the port when the order leaves them out.
_DEFAULTED: Final = {
    "ClearingFirm": ("efid", _EFID),
    "DisplayIndicator": ("default_display_indicator", re.compile(f"[{''.join(DISPLAY_INDICATORS)}]")),
    "RoutingInst": ("default_routing_inst", re.compile("[BPR]")),
    "PreventMatch": ("default_prevent_match", re.compile("[NOBSDd][FMX][0-9A-Za-z]?")),
}


class PortEvidence:
    def __init__(self) -> None:
        self.found: dict[str, Any] = {"rate_limit": 0}
        self.efids: Counter[str] = Counter()
        self._named: set[str] = set()
        self._barred: set[str] = set()
        self._purges = self._trades = False
        self._largest = 0
        self._too_large = 1_000_000
        self._window_ns = self._in_window = 0
        # By ClOrdID: the connection that entered the order, and whether it lasts overnight.
        self._open: dict[str, tuple[int, bool]] = {}

    def request(self, fields: Fields, time_ns: int | None) -> int:
        """Returns its place in its second of the rate limit."""
        self._purges |= fields["message"] == "Purge Orders"
        if _EFID.fullmatch(fields.get("ClearingFirm", "")) and len(self._named) < MAX_EFIDS:
            self._named.add(fields["ClearingFirm"])
        if time_ns is not None and not 0 <= time_ns - self._window_ns < SECOND_NS:
            self._window_ns, self._in_window = time_ns, 0
        self._in_window += 1
        return self._in_window

    def reply(self, reply: Fields, request: Fields, in_window: int, conversation: int) -> None:
        if reason := refusal_in(reply):
            self._rejected(reply, request, reason, in_window)
            return
        name = reply["message"]
        if name in ("Order Acknowledgment", "Quote Update Acknowledgment") and request:
            self._accepted(reply, request)
        if name == "Quote Update Acknowledgment":
            self.found["type"] = "quote"
        elif name == "Quote Execution" and request and not request.get("ClearingFirm"):
            if _EFID.fullmatch(reply.get("ClearingFirm", "")):
                self.found.setdefault("efid", reply["ClearingFirm"])
        elif reply.get("CancelReason") == "L":
            self.found["opt_out_reply"] = "cancel"
        elif reply.get("RestatementReason") == "P" and request.get("OrdType") == "P":
            self.found["send_peg_restatements"] = True
        if "ClOrdID" in reply:
            self._follow(reply, request, conversation)

    def _rejected(self, reply: Fields, request: Fields, reason: str, in_window: int) -> None:
        if reply["message"] == "Quote Update Rejected" and reason not in "Fay":
            self.found["type"] = "quote"
        if reply["message"] == "User Modify Rejected" and reason == "P":
            self.found["reject_overlapped_modify"] = True
        if reply["message"] != "Order Rejected" or not request:
            return
        if reason == "A" and _ABOUT_THE_FIRM.search(reply["Text"]) and request.get("ClearingFirm") in self._named:
            self._barred.add(request["ClearingFirm"])
        elif reason == "M":
            self._too_large = min(self._too_large, request.get("OrderQty", self._too_large))
        elif reason == "K" and in_window > 1:
            self.found["rate_limit"] = min(self.found["rate_limit"] or in_window, in_window - 1)
        elif reason == "L":
            self.found["opt_out_reply"] = "reject"

    def _accepted(self, reply: Fields, request: Fields) -> None:
        self._trades = True
        self._largest = max(self._largest, *(each.get("OrderQty", 0) for each in [request, *request.get("Quotes", ())]))
        if request.get("ClearingFirm") in self._named:
            self.efids[request["ClearingFirm"]] += 1
        if request.get("PreventMatch", "")[1:2] == "N":
            self.found["legacy_fields"] = True
        if request.get("OrdType") != "P":  # a peg has defaults of its own
            for name, (key, valid) in _DEFAULTED.items():
                if request.get(name, "") in ("", "V") and valid.fullmatch(reply.get(name, "")):
                    self.found.setdefault(key, reply[name])

    def _follow(self, reply: Fields, request: Fields, conversation: int) -> None:
        """An order that is still open on a later connection was spared by cancel on disconnect."""
        name, client_id = reply["message"], reply["ClOrdID"]
        if name == "Order Acknowledgment":
            if len(self._open) < MAX_OPEN_FOLLOWED:
                self._open[client_id] = conversation, request.get("TimeInForce") in ("1", "6")
            return
        entered = self._open.pop(request.get("OrigClOrdID", "") if name == "Order Modified" else client_id, None)
        if entered is None:
            return
        if name != "Order Cancelled" and reply.get("LeavesQty") != 0:
            self._open[client_id] = entered
        if conversation and entered[0] != conversation and self.found.get("cancel_on_disconnect") != "none":
            self.found["cancel_on_disconnect"] = "day" if entered[1] else "none"

    def attributes(self, username: str, venue: Venue) -> dict[str, Any]:
        found = dict(self.found)
        if self._purges and not self._trades:
            found["type"] = "purge"
        barred = self._barred - self.efids.keys()
        usable = [*(efid for efid, _ in self.efids.most_common()), *sorted(self._named - barred), username, "FIRM"]
        found.setdefault("efid", next(efid for efid in usable if _EFID.fullmatch(efid)))
        if barred:
            found["allowed_efids"] = sorted(self._named - barred | {found["efid"]})
        if self._largest < self._too_large <= _USUAL_SIZE or _USUAL_SIZE < self._largest < self._too_large:
            found["max_order_size"] = max(self._too_large - 1, 1)
        if DISPLAY_INDICATORS.get(found.get("default_display_indicator", "")) not in venue.modes:
            found.pop("default_display_indicator", None)
        return found
