"""A config from a capture alone. Only what the exchange accepted or said counts as evidence."""

import re
from collections import Counter, defaultdict
from contextlib import suppress
from typing import Any, Final

from pydantic import ValidationError

from slidegate.config.ports import DISPLAY_INDICATORS, PortConfig
from slidegate.core.venues import VENUES, Venue
from slidegate.replay.asked import Asked, Request
from slidegate.replay.inference.instrument_evidence import InstrumentEvidence
from slidegate.replay.inference.port_evidence import PortEvidence
from slidegate.replay.inference.version_3 import as_version_2
from slidegate.replay.script import Script
from slidegate.replay.steps import Act, Fields, dialect_of, fields_in, refusal_in
from slidegate.replay.survey import Conversation, Survey
from slidegate.wire.boe3 import BOE3
from slidegate.wire.errors import WireError

PASSWORD: Final = "replay"
MAX_SHAPES: Final = 10_000

_NAME: Final = re.compile("[A-Za-z0-9]{1,4}:[A-Za-z0-9]{1,4}")
_CODE: Final = re.compile("[A-Za-z0-9]{1,2}")
_FEE_CODES: Final = {"A": "add_code", "R": "remove_code", "X": "route_code"}
_IN_WINDOW: Final = "place in its second"
_VERSION_3: Final = "its name in BOE 3"
_UNITIZED_ONLY: Final = ("Quote Update", "Quote Update (Short)", "Purge Orders")
_ACCEPTANCES: Final = ("Acknowledgment", "Modified", "Accepted")


class Evidence:
    def __init__(self, script: Script, survey: Survey) -> None:
        self._survey = survey
        self._dialect = survey.dialect
        self._ports: defaultdict[str, PortEvidence] = defaultdict(PortEvidence)
        self._instruments = InstrumentEvidence(survey.dialect.market)
        self._asked = Asked()
        # The port, message type and bitfields of each kind of request accepted, and of reply asked for.
        self._shapes: set[tuple[str, int, bytes]] = set()
        # The same for BOE 3: the messages and fields that accepted requests used.
        self._used: set[str] = set()
        # By port: the units that its logins and replies name.
        self._reached: defaultdict[str, set[int]] = defaultdict(set)
        self._unitized: set[str] = set()
        self._modes: set[str] = set()
        self._brokers: Counter[str] = Counter()
        self._fees: dict[str, str] = {}
        self._units = 1
        self._last_fill: tuple[int, str, str] = (0, "", "")
        self._last_request: tuple[str, Fields] = ("", {})
        # By port: the purge port that has reached its orders.
        self._purged_by: dict[str, str] = {}
        self._read(script)

    def _read(self, script: Script) -> None:
        replaying: set[int] = set()
        for step in script:
            if step.act not in (Act.REQUEST, Act.REPLY):
                continue
            conversation, fields = self._survey.conversations[step.conversation], fields_in(self._dialect, step.data)
            name, messages = fields["message"], dialect_of(self._dialect, step.data).messages
            if conversation.service == "boe3":
                fields = as_version_2(fields, step.act is Act.REQUEST) | {_VERSION_3: name}
            if conversation.feed:
                self._feed(step.conversation, fields)
            elif name in ("Login Response", "Replay Complete"):
                (replaying.add if name == "Login Response" else replaying.discard)(step.conversation)
            elif step.act is Act.REPLY:
                self._reply(conversation.port, fields, 0 if step.conversation in replaying else step.conversation)
            elif name in messages and messages[name].sequenced:
                fields[_IN_WINDOW] = self._ports[conversation.port].request(fields, step.time)
                self._instruments.request(fields)
                self._last_request = conversation.port, fields
                self._asked.add(conversation.port, Request(step.place, step.time, step.conversation, fields))
        for conversation in self._survey.conversations.values():
            self._units = max(self._units, *conversation.earlier, 1)
            self._reached[conversation.port].update(conversation.earlier)
            if conversation.status == "A" or conversation.joined_late:
                self._shapes.update((conversation.port, code, bits) for code, bits in conversation.bitfields.items())

    def _feed(self, conversation: int, fields: Fields) -> None:
        key = f"{conversation}:{fields['sequence']}"
        if fields["message"] != "Feed Ack":
            self._instruments.request(fields)
            self._asked.add(key, Request(0, None, None, fields))
        elif request := self._asked.latest(key, fields):
            self._instruments.reply(fields, request.fields)

    def _reply(self, port: str, reply: Fields, live_conversation: int) -> None:
        found = self._asked.answered_by(port, reply) if live_conversation or not reply["sequence"] else None
        request = found.fields if found else {}
        self._units = max(self._units, reply["unit"])
        self._ports[port].reply(reply, request, request.get(_IN_WINDOW, 0), live_conversation)
        self._instruments.reply(reply, request)
        accepted = reply["message"].endswith(_ACCEPTANCES) or reply.get("CancelReason") == "U"
        if request and accepted and not refusal_in(reply) and len(self._shapes) < MAX_SHAPES:
            if _VERSION_3 in request:
                self._used.update([request[_VERSION_3], *request])
                if request[_VERSION_3] in _UNITIZED_ONLY:
                    self._unitized.add(port)
            else:
                code = self._dialect.messages[request["message"]].type
                self._shapes.add((port, code, bytes(request.get("bitfields", ()))))
            self._modes.add(reply.get("DisplayIndicator") or request.get("DisplayIndicator", ""))
        if reply.get("CancelReason") == "U" and live_conversation and request.get("message") != "Cancel Order":
            self._swept(port, reply, request)
        if "ExecID" in reply and "BaseLiquidityIndicator" in reply:
            self._fill(port, reply)

    def _swept(self, port: str, reply: Fields, order: Fields) -> None:
        """What a purge or mass cancel took belongs to its firm, and to its RiskRoot."""
        sender, sweep = self._last_request
        if sweep.get("message") == "Purge Orders":
            self._purged_by[port] = self._purged_by.setdefault(sender, sender)
        if sweep.get("RiskRoot") and sweep["message"] != "Reset Risk":
            self._instruments.belongs(reply if "QuoteUpdateID" in reply else order, sweep["RiskRoot"])

    def _fill(self, port: str, reply: Fields) -> None:
        liquidity, broker = reply["BaseLiquidityIndicator"], reply.get("ContraBroker", "")
        if liquidity in _FEE_CODES and _CODE.fullmatch(reply.get("FeeCode", "")):
            hidden = reply["SubLiquidityIndicator"] in ("H", "I", "m") and liquidity == "A"
            self._fees.setdefault("hidden_add_code" if hidden else _FEE_CODES[liquidity], reply["FeeCode"])
        if liquidity in ("A", "R") and broker.isascii() and broker.isalnum():
            self._brokers[broker] += 1
            # On options each side of a trade is told the clearing number of the other.
            execution, other, told = self._last_fill
            if execution == reply["ExecID"] and self._dialect.market == "options":
                self._ports[other].found.setdefault("clearing_number", broker)
                self._ports[port].found.setdefault("clearing_number", told)
            self._last_fill = reply["ExecID"], port, broker

    def venues(self) -> list[Venue]:
        """Those that the evidence speaks least against, the usual one first."""
        charges = {each.name: self._against(each) for each in VENUES.values() if each.market == self._dialect.market}
        return [VENUES[name] for name, charge in charges.items() if charge == min(charges.values())]

    def _against(self, venue: Venue) -> tuple[int, int]:
        modes = sum(DISPLAY_INDICATORS[code] not in venue.modes for code in self._modes & DISPLAY_INDICATORS.keys())
        shapes = sum(not self._fits(code, bits, venue, True) for _, code, bits in self._shapes)
        only_on = [
            BOE3.messages[name].venues if name in BOE3.messages else BOE3.field_venues.get(name) for name in self._used
        ]
        shapes += sum(venue.exchange not in venues for venues in only_on if venues)
        return modes + shapes - 2 * (venue.broker in self._brokers), len(self._legacy(venue))

    def _legacy(self, venue: Venue) -> set[str]:
        return {
            port
            for port, code, bits in self._shapes
            if not self._fits(code, bits, venue, False) and self._fits(code, bits, venue, True)
        }

    def _fits(self, code: int, bits: bytes, venue: Venue, legacy: bool) -> bool:
        message = self._dialect.by_type.get(code)
        if message is None or (message.inbound and venue.exchange not in (message.venues or [venue.exchange])):
            return False
        with suppress(WireError):
            lacking = message.inbound and message.required_on(venue.exchange, legacy) - {
                *message.selected(bits),
                "Price",
            }
            return not lacking and not message.refused_bit(bits, venue.exchange, legacy)
        return False

    def tables(self, venue: Venue) -> dict[str, Any]:
        found = {"venue": venue.name, "units": self._units, "fees": self._fees, "port": self.ports(venue)}
        return found | self._instruments.tables(venue)

    def risk_roots(self) -> set[str]:
        return self._instruments.risk_roots()

    def ports(self, venue: Venue) -> list[dict[str, Any]]:
        statuses: defaultdict[str, set[str]] = defaultdict(set)
        for conversation in self._survey.conversations.values():
            if _NAME.fullmatch(conversation.port):
                statuses[conversation.port].add(conversation.status or "A")
        # Status S says that the username exists, though not with this SessionSubID.
        for name in [name for name, seen in statuses.items() if "S" in seen and seen <= {"S", "N", "M"}]:
            statuses[f"{name.partition(':')[0]}:{'zzzy' if name.endswith('zzzz') else 'zzzz'}"].add("A")
        legacy, versions = self._legacy(venue), self._version_3_ports(venue)
        ports = [
            self._port(
                name,
                venue,
                {"legacy_fields": name in legacy, "enabled": "A" in seen or "D" not in seen} | versions.get(name, {}),
            )
            for name, seen in statuses.items()
            if seen - {"S", "N", "M"}
        ]
        # A purge port that took nothing, and names no EFID of the others, is taken to be the first one's.
        traders = [port["efid"] for port in ports if port.get("type") != "purge"]
        for port in ports:
            if purger := self._purged_by.get(f"{port['username']}:{port['session_sub_id']}"):
                port["firm"] = f"the firm of {purger}"
            elif port.get("type") == "purge" and traders and port["efid"] not in traders:
                port["firm"] = traders[0]
        return ports or [self._port("zzzz:zzzz", venue, {})]

    def _version_3_ports(self, venue: Venue) -> dict[str, dict[str, Any]]:
        """A unitized port's login lists one unit. Where the exchange has no more, only what the port does shows it."""
        spoken: defaultdict[str, list[Conversation]] = defaultdict(list)
        for conversation in self._survey.conversations.values():
            if conversation.service == "boe3" and conversation.status not in ("S", "N", "M"):
                spoken[conversation.port].append(conversation)
        found: dict[str, dict[str, Any]] = {}
        for name, conversations in spoken.items() if venue.market == "options" else ():
            units = self._reached[name]
            deep = any(each.deep and each.status == "A" for each in conversations)
            listed = len(units) == 1 < self._units and any(each.status == "A" for each in conversations)
            unitized = len(units) <= 1 and (listed or deep or name in self._unitized)
            found[name] = {"protocol": "boe3"} | ({"unit": max(units, default=1)} if unitized else {})
            if unitized and any(each.secondary for each in conversations):
                found[name]["secondary"] = 0
        return found

    def _port(self, name: str, venue: Venue, known: dict[str, Any]) -> dict[str, Any]:
        username, _, sub_id = name.partition(":")
        port = {"username": username, "session_sub_id": sub_id, "password": PASSWORD, **known}
        # A clue that contradicts the venue or an earlier clue is left out. The replay then shows the difference.
        for key, value in sorted(self._ports[name].attributes(username, venue).items(), key=lambda x: x[0] != "type"):
            with suppress(ValidationError, ValueError):
                PortConfig.model_validate(port | {key: value}).check(venue)
                port[key] = value
        return port
