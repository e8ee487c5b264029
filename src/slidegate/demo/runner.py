"""Runs one story on a server of its own, and notes what became of every order after each action."""

import tomllib
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, Protocol

from slidegate.client import FeedClient, OrderClient, Reply
from slidegate.config import from_mapping, template
from slidegate.control.context import Context
from slidegate.core.events import Cancelled, OrderEvent, Rejected
from slidegate.core.explain import reason
from slidegate.core.prices import format_price
from slidegate.core.venues import VENUES
from slidegate.exchange.history import Step
from slidegate.server import Server

Version = Literal["boe2", "boe3"]


class Action(Protocol):
    def __str__(self) -> str:
        """What was done."""

    async def perform(self, runner: "Runner") -> None: ...


@dataclass(frozen=True)
class Story:
    """It runs on the venue's built-in market. `about` states the rule, and never a result."""

    name: str
    title: str
    venue: str
    symbol: str
    about: str
    actions: tuple[Action, ...]

    def plays_over(self, protocol: Version) -> bool:
        return protocol == "boe2" or VENUES[self.venue].market == "options"


@dataclass(frozen=True)
class OrderState:
    """An order after an action. `why` and `replies` are those of that action, and a price is None if it has none."""

    label: str
    limit: Decimal | None
    working: Decimal | None
    displayed: Decimal | None
    state: str
    why: tuple[str, ...]
    replies: tuple[Reply, ...]


@dataclass(frozen=True)
class Scene:
    done: str
    bid: Decimal | None
    offer: Decimal | None
    orders: tuple[OrderState, ...]


@dataclass
class _Followed:
    user: str
    client_id: str
    told: list[Step] = field(default_factory=list)


class Runner:
    """What an action works with."""

    def __init__(self, symbol: str, protocol: Version, server: Server, feed: FeedClient, stack: AsyncExitStack) -> None:
        self.symbol = symbol
        self.protocol = protocol
        self.server = server
        self.feed = feed
        self._stack = stack
        self._ports = {port.config.username: port for port in server.exchange.ports}
        self._clients: dict[str, OrderClient] = {}
        self._followed: dict[str, _Followed] = {}
        self._open: dict[str, OrderState] = {}

    @cached_property
    def context(self) -> Context:
        """What the control API's routes work through."""
        context = Context(self.server)
        self._stack.callback(context.hang_up)
        return context

    async def client(self, user: str) -> OrderClient:
        if user not in self._clients:
            port = self._ports[user].config
            client = OrderClient(
                self.server.addresses[port.listener],
                protocol=self.protocol,
                venue=self.server.config.venue,
                session_sub_id=port.session_sub_id,
                username=user,
                password=port.password,
            )
            self._clients[user] = await self._stack.enter_async_context(client)
        # The client that acts is read first: once its request is answered, the others' replies are written too.
        self._clients = {user: self._clients[user], **self._clients}
        return self._clients[user]

    def follow(self, label: str, user: str, client_id: str) -> None:
        """Shows this order or quote from now on. A label that is used again is the same one under a new id."""
        self._followed.setdefault(label, _Followed(user, client_id)).client_id = client_id

    def owner(self, label: str) -> tuple[str, str]:
        """The username and the ClOrdID."""
        return self._followed[label].user, self._followed[label].client_id

    def order_id(self, label: str) -> int:
        return self._followed[label].told[-1].order_id

    async def scene(self, done: str) -> Scene:
        replies = {user: await client.receive_all() for user, client in self._clients.items()}
        orders = [self._state_of(label, each, replies[each.user]) for label, each in self._followed.items()]
        book = self.server.exchange.directory.by_symbol[self.symbol].trading_class.engine.book(self.symbol, 0)
        shown = tuple(order for order in orders if order is not None)
        return Scene(done, _dollars(book.bids.national), _dollars(book.offers.national), shown)

    def _state_of(self, label: str, followed: _Followed, replies: list[Reply]) -> OrderState | None:
        steps = self.server.history.of_client_id(self._ports[followed.user].index, followed.client_id)
        news = [step for step in steps if step not in followed.told]
        followed.told += news
        if not news:
            return self._open.get(label)
        own = tuple(
            reply
            for reply in replies
            if followed.client_id in (reply.fields.get("ClOrdID"), reply.fields.get("QuoteUpdateID"))
        )
        why = tuple(step.sentence if step.event is None else reason(step.event) for step in news)
        events = [step.event for step in steps if step.event is not None]
        event = events[-1] if events else None
        # The wire is believed first. It has no prices for a quote, nor for a remainder that rests at its limit.
        limit = _latest(own, "Price") or _dollars(event.ticket.limit if event else 0)
        if event is None or not _state(event).endswith("open"):
            self._open.pop(label, None)
            return OrderState(label, limit, None, None, _state(event), why, own)
        working = _latest(own, "WorkingPrice") or _dollars(event.working)
        displayed = None if event.ticket.terms.hidden else _latest(own, "DisplayPrice") or _dollars(event.displayed)
        self._open[label] = OrderState(label, limit, working, displayed, _state(event), (), ())
        return OrderState(label, limit, working, displayed, _state(event), why, own)


def _state(event: OrderEvent | None) -> str:
    if event is None or isinstance(event, Rejected):
        return "rejected"
    if isinstance(event, Cancelled):
        return "cancelled"
    return f"{event.leaves} open" if event.leaves else "filled"


def _latest(replies: tuple[Reply, ...], name: str) -> Decimal | None:
    return next((reply[name] for reply in reversed(replies) if reply.fields.get(name)), None)


def _dollars(price: int) -> Decimal | None:
    return Decimal(format_price(price)) if price else None


def _settings(story: Story, protocol: Version) -> dict[str, Any]:
    """The built-in market, with every port on this version, so that a story has the same firms over both."""
    settings = tomllib.loads(template(story.venue))
    settings["listen"] = {"host": "127.0.0.1", "boe": 0, "nbbo": 0}
    if protocol == "boe3":
        settings["listen"]["boe3"] = 0
        units = {series["symbol"]: each["unit"] for each in settings["class"] for series in each["series"]}
        for port in settings["port"]:
            port["protocol"] = protocol
            if port.get("type") == "quote":
                port["unit"] = units[story.symbol]
    return settings


async def perform(story: Story, protocol: Version = "boe2") -> list[Scene]:
    settings = _settings(story, protocol)
    async with AsyncExitStack() as stack:
        server = await stack.enter_async_context(Server(from_mapping(settings)))
        feed = await stack.enter_async_context(FeedClient(server.addresses["nbbo"]))
        runner = Runner(story.symbol, protocol, server, feed, stack)
        scenes = []
        for action in story.actions:
            await action.perform(runner)
            scenes.append(await runner.scene(str(action)))
    return scenes
