"""The C1 floor: each PAR workstation's orders, and the functions that a broker presses for them."""

import re
from dataclasses import dataclass
from typing import Annotated, Final

from fastapi import APIRouter
from pydantic import Field

from slidegate.control import views
from slidegate.control.context import Context
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import FloorPrice, InContext, Input, Limit, id_of
from slidegate.core.commands import Function, Press
from slidegate.core.events import Event, Filled, LegFilled, PressRefused
from slidegate.core.explain import reason, sentence_of
from slidegate.core.prices import format_price
from slidegate.core.views import OrderView

router = APIRouter(tags=["par"])

_NAME: Final = re.compile("[!-~]{1,4}")


class Pressing(Input):
    """With no `quantity` the whole order acts. `price` is a crowd trade's price, and otherwise a further limit."""

    quantity: Annotated[int, Field(ge=1, lt=2**32)] | None = None
    price: FloorPrice | None = None


@dataclass
class Button:
    """`reason` says why it is not enabled."""

    enabled: bool
    reason: str | None


@dataclass
class StrategyLeg:
    """`side` is what a buyer of the strategy does."""

    symbol: str
    side: str
    ratio: int


@dataclass(kw_only=True)
class FloorOrder(views.Order):
    """A simple order has no `legs`. `functions` has tb, ta, sweep, crowd and represent."""

    customer: bool
    represented: bool
    legs: list[StrategyLeg]
    functions: dict[str, Button]


@dataclass
class Workstation:
    name: str
    orders: list[FloorOrder]


@dataclass
class FloorLegFill:
    execution_id: str | None
    symbol: str
    side: str
    quantity: int
    price: str


@dataclass
class FloorFill:
    """A preview's fills have no `execution_id`."""

    execution_id: str | None
    quantity: int
    price: str
    text: str
    legs: list[FloorLegFill]


@dataclass
class Pressed:
    """`traded` is the sum of `fills`, and `leaves` is what stays on PAR."""

    order_id: str
    function: str
    preview: bool
    traded: int
    leaves: int
    fills: list[FloorFill]


@router.get("/par")
async def list_workstations(context: InContext, limit: Limit = 1000) -> list[Workstation]:
    """Those that the config lists or that hold an order. `limit` is the most orders of each, oldest first."""
    held = _held(context)
    names = {*held, *(context.exchange.config.workstations or [])}
    return [_workstation(context, name, held.get(name, [])[:limit]) for name in sorted(names)]


@router.get("/par/{workstation:path}")
async def read_workstation(context: InContext, workstation: str, limit: Limit = 1000) -> Workstation:
    _check_workstation(context, workstation)
    return _workstation(context, workstation, _held(context).get(workstation, [])[:limit])


@router.post("/par/{workstation:path}/orders/{order_id}/{function}")
async def press_function(
    context: InContext, workstation: str, order_id: str, function: str, body: Pressing | None = None
) -> Pressed:
    """`function` is tb, ta, sweep, crowd or represent. One that is refused is a 409, and changes nothing."""
    with context.acting():
        order, press = _asked(context, workstation, order_id, function, body)
        events = context.exchange.execute(context.exchange.class_of(order.ticket), press)
    return _outcome(order, press, events, False)


@router.post("/par/{workstation:path}/orders/{order_id}/{function}/preview")
async def preview_function(
    context: InContext, workstation: str, order_id: str, function: str, body: Pressing | None = None
) -> Pressed:
    """The answer that the same press would get now. Nothing trades."""
    with context.acting(changes=False):
        order, press = _asked(context, workstation, order_id, function, body)
        events = context.exchange.class_of(order.ticket).engine.preview(press, context.exchange.clock.now_ns)
    return _outcome(order, press, events, True)


def _check_floor(context: Context) -> None:
    if not context.exchange.venue.floor:
        raise Problem(404, f"{context.exchange.venue.name} has no floor; only c1-options has PAR workstations")


def _check_workstation(context: Context, name: str) -> None:
    _check_floor(context)
    listed = context.exchange.config.workstations
    if not (_NAME.fullmatch(name) if listed is None else name in listed):
        raise Problem(404, f"{name!r} is no PAR workstation; GET /par lists them", "workstation")


def _held(context: Context) -> dict[str, list[OrderView]]:
    _check_floor(context)
    orders = [order for trading_class in context.exchange.classes.values() for order in trading_class.engine.on_floor()]
    held: dict[str, list[OrderView]] = {}
    for order in sorted(orders, key=lambda order: order.ticket.order_id):
        held.setdefault(order.ticket.terms.workstation, []).append(order)
    return held


def _workstation(context: Context, name: str, orders: list[OrderView]) -> Workstation:
    return Workstation(name, [_floor_order(context, order) for order in orders])


def _floor_order(context: Context, view: OrderView) -> FloorOrder:
    ticket = view.ticket
    instrument = context.exchange.directory.named(ticket.symbol)
    order = views.open_order(context.exchange, view)
    if ticket.terms.net_limit:
        order.limit = format_price(ticket.limit)
    refusals = {each.value: instrument.trading_class.engine.disabled(ticket.order_id, each) for each in Function}
    return FloorOrder(
        **vars(order),
        customer=ticket.terms.customer,
        represented=view.represented,
        legs=[StrategyLeg(series.symbol, _side(ratio), abs(ratio)) for series, ratio in instrument.legs],
        functions={name: Button(rule is None, rule and sentence_of(rule)) for name, rule in refusals.items()},
    )


def _asked(
    context: Context, workstation: str, order_id: str, name: str, body: Pressing | None
) -> tuple[OrderView, Press]:
    _check_workstation(context, workstation)
    functions = {each.value: each for each in Function}
    if name not in functions:
        raise Problem(404, f"{name!r} is not one of {', '.join(functions)}", "function")
    function, number = functions[name], id_of(order_id, "order_id")
    found = (trading_class.engine.order(number) for trading_class in context.exchange.classes.values())
    order = next((each for each in found if each is not None), None)
    if order is None:
        raise Problem(404, f"no open order has the id {number}", "order_id")
    holder = order.ticket.terms.workstation
    if holder != workstation:
        where = f"on workstation {holder}" if holder else "in the electronic book"
        raise Problem(404, f"{number} is {where}, not on {workstation}", "order_id")
    quantity, price = (body.quantity, body.price) if body else (None, None)
    if function is Function.REPRESENT and (quantity or price is not None):
        raise Problem(422, "represent takes no quantity or price", "quantity" if quantity else "price")
    if price is not None and price <= 0 and not order.ticket.terms.legs:
        raise Problem(422, "must be above zero for a simple order", "price")
    return order, Press(order.ticket, function, quantity or 0, price)


def _outcome(order: OrderView, press: Press, events: list[Event], preview: bool) -> Pressed:
    order_id = order.ticket.order_id
    fills: list[FloorFill] = []
    for event in events:
        if isinstance(event, PressRefused):
            raise Problem(409, reason(event))
        if isinstance(event, Filled | LegFilled) and event.ticket.order_id == order_id:
            execution_id, price = None if preview else str(event.execution_id), format_price(event.price)
            if isinstance(event, Filled):
                fills.append(FloorFill(execution_id, event.quantity, price, reason(event), []))
            else:
                fills[-1].legs.append(
                    FloorLegFill(execution_id, event.symbol, _side(event.sign), event.quantity, price)
                )
    traded = sum(fill.quantity for fill in fills)
    return Pressed(str(order_id), press.function.value, preview, traded, order.leaves - traded, fills)


def _side(sign: int) -> str:
    return "buy" if sign > 0 else "sell"
