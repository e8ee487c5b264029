"""Whether the exchange is up, and its figures for Prometheus, which are worked out only when they are asked for."""

from collections.abc import Iterator
from dataclasses import dataclass

from fastapi import APIRouter, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import CollectorRegistry, ProcessCollector, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from slidegate.control.context import Context
from slidegate.control.routes.inputs import InContext
from slidegate.exchange.exchange import FIRST_ORDER_ID
from slidegate.gateway.gateway import handler_of
from slidegate.server.logs import dropped_log_lines

router = APIRouter(tags=["health"])


@dataclass
class Health:
    status: str
    venue: str
    addresses: dict[str, str]


@router.get("/health")
async def read_health(context: InContext) -> Health:
    return Health("ok", context.exchange.venue.name, context.server.addresses)


@router.get("/metrics", response_class=PlainTextResponse)
async def read_metrics(context: InContext) -> Response:
    """Prometheus's text format. A reset sets the exchange's counters back to zero."""
    registry = CollectorRegistry()
    registry.register(_Figures(context))
    ProcessCollector(registry=registry)
    return Response(generate_latest(registry), media_type="text/plain; version=0.0.4; charset=utf-8")


class _Figures(Collector):
    def __init__(self, context: Context) -> None:
        self._context = context

    def collect(self) -> Iterator[Metric]:
        exchange, history = self._context.exchange, self._context.history
        for name, meaning, total in (
            ("orders", "Order ids given out, to orders and quotes.", exchange.last_order_id - FIRST_ORDER_ID),
            ("gateway_rejects", "Requests rejected before they reached a book.", history.reject_count),
            ("trades", "Trades, here and at away markets.", history.trade_count),
            ("traded_quantity", "Contracts or shares traded.", history.volume),
            ("log_lines_dropped", "Log lines dropped because the log was not read.", dropped_log_lines()),
        ):
            yield CounterMetricFamily(f"slidegate_{name}", meaning, total)
        yield GaugeMetricFamily("slidegate_instruments", "Series or stocks.", len(exchange.directory.by_symbol))
        yield GaugeMetricFamily("slidegate_connections", "BOE connections.", len(self._context.server.connections.open))
        logged_in = GaugeMetricFamily("slidegate_port_logged_in", "1 while logged in.", labels=["port"])
        orders = GaugeMetricFamily("slidegate_port_open_orders", "Open orders and quotes.", labels=["port"])
        sent = CounterMetricFamily("slidegate_port_sequenced_messages", "Sequenced messages made.", labels=["port"])
        for port in self._context.ports():
            logged_in.add_metric([port.name], handler_of(port).outbox is not None)
            orders.add_metric([port.name], len(port.orders) + len(port.quotes))
            sent.add_metric([port.name], sum(handler_of(port).sequences().values()))
        yield from (logged_in, orders, sent)
