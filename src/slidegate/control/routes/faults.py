"""Staging faults on a port, and clearing them."""

from dataclasses import dataclass
from typing import Annotated, Final

from fastapi import APIRouter
from pydantic import Field

from slidegate.config.values import matching
from slidegate.control.context import Context
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import InContext, Input
from slidegate.exchange.ports import Port
from slidegate.gateway import faults
from slidegate.gateway.faults import ENDINGS, MAX_FAULTS, Faults, Kind
from slidegate.gateway.gateway import handler_of

router = APIRouter(tags=["faults"])

MILLISECOND_NS: Final = 1_000_000
_TEXTS: Final = {Kind.LOGOUT: "Logged out by the exchange", Kind.REJECT_ORDER: "Rejected by a staged fault"}


class NewFault(Input):
    """With `on_message` N it strikes at the port's Nth application message from now; without, at once."""

    kind: Annotated[Kind, Field(strict=False)]
    on_message: Annotated[int, Field(ge=1, lt=2**32)] | None = None
    delay_ms: Annotated[int, Field(ge=1, le=600_000)] | None = None
    reason: str | None = None
    text: Annotated[str, matching("[ -~]{0,60}", "at most 60 printable ASCII characters")] | None = None


@dataclass
class Fault:
    """`on_message` counts down, and is null once the fault is in force."""

    kind: str
    on_message: int | None
    delay_ms: int | None
    reason: str | None
    text: str | None


@router.post("/ports/{port}/faults")
async def stage_fault(context: InContext, port: str, new: NewFault) -> list[Fault]:
    """Returns the port's faults that wait or are in force."""
    found = context.port(port)
    fault = _checked(context, new)
    session = context.sessions().get(found)
    if fault.kind is Kind.FAILOVER and found.config.secondary is None:
        raise Problem(409, f"{found.name} has no secondary address; give it `secondary` in the config", "kind")
    with context.acting():
        if fault.kind is Kind.FAILOVER and session is None and not fault.requests_left:
            handler_of(found).fail_over()
        elif fault.kind in ENDINGS and not fault.requests_left:
            if session is None:
                raise Problem(409, f"{found.name} is not logged in; with on_message the fault waits for it", "port")
            session.strike(fault)
        else:
            handler = handler_of(found)
            handler.faults = handler.faults or Faults()
            if len(handler.faults.staged) >= MAX_FAULTS:
                raise Problem(409, f"{found.name} has the maximum of {MAX_FAULTS:,} faults", "port")
            handler.faults.staged.append(fault)
            if session is not None:
                session.follow_faults()
    return faults_of(found)


@router.delete("/ports/{port}/faults")
async def clear_faults(context: InContext, port: str) -> list[Fault]:
    """Replies that were held back are written at once."""
    found = context.port(port)
    with context.acting():
        context.clear_faults([found])
    return faults_of(found)


def faults_of(port: Port) -> list[Fault]:
    return [
        Fault(
            each.kind.value,
            each.requests_left or None,
            each.delay_ns // MILLISECOND_NS or None,
            each.reason or None,
            each.text or None,
        )
        for each in (handler_of(port).faults or Faults()).staged
    ]


def _checked(context: Context, new: NewFault) -> faults.Fault:
    kind = new.kind
    for key, owner in (("delay_ms", Kind.DELAY_REPLIES), ("reason", Kind.REJECT_ORDER)):
        if (getattr(new, key) is None) == (kind is owner):
            raise Problem(422, f"is required for {owner}" if kind is owner else f"is only for {owner}", key)
    if new.text is not None and kind not in _TEXTS:
        raise Problem(422, f"is only for {' and '.join(_TEXTS)}", "text")
    reasons = context.dialect.codes("OrderRejectReason", "Order Rejected", context.exchange.venue.exchange) or {}
    if new.reason is not None and new.reason not in reasons:
        raise Problem(422, f"must be an OrderRejectReason: one of {' '.join(sorted(reasons))}", "reason")
    # There is no "after" without a request, so this one waits for the next.
    requests = new.on_message or int(kind is Kind.DROP_AFTER)
    text = _TEXTS.get(kind, "") if new.text is None else new.text
    return faults.Fault(kind, requests, (new.delay_ms or 0) * MILLISECOND_NS, new.reason or "", text)
