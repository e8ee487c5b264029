"""Puts what a state file recorded back into a new exchange. No matching rule runs, and the file is only read."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from slidegate.config import PortConfig
from slidegate.config.instruments import ClassConfig, SeriesConfig, StockConfig
from slidegate.core.commands import Status
from slidegate.core.saving import SavedBook, SavedClass, SavedOrder
from slidegate.exchange.exchange import IDS_PER_CLASS, Exchange
from slidegate.exchange.ports import Port
from slidegate.gateway.gateway import handler_of
from slidegate.inputs.errors import InputError
from slidegate.state import risk
from slidegate.state.file import TABLES, Reader, damaged
from slidegate.state.records import OrderReader
from slidegate.wire.frames.framing import Framer


class Recovery:
    """`spare_ports` are not in the config, and are added if the file has them."""

    def __init__(self, exchange: Exchange, path: Path, reader: Reader, spare_ports: Sequence[PortConfig]) -> None:
        self._exchange = exchange
        self._path = path
        self._reader = reader
        self._spare_ports = {port.name: port for port in spare_ports}

    def run(self) -> None:
        exchange = self._exchange
        whole = self._records("exchange")
        if not any(next(self._reader.rows(table), None) for table in TABLES):
            return
        counters = whole["counters"]
        if counters["venue"] != exchange.venue.name:
            raise self._misfit(f"it is of {counters['venue']}, and the config says {exchange.venue.name}")
        exchange.last_order_id = exchange.last_answered_id = counters["last_order_id"]
        ports = self._restore_ports()
        classes, books = self._records("classes"), self._records("books")
        self._list_instruments(classes)
        risk.restore(exchange, whole)
        orders = self._load_orders(ports)
        for symbol in {order.ticket.symbol for order in orders}:
            self._check_instrument(symbol, books, classes)
        self._restore_engines(classes, books, orders, counters["lanes_made"])
        for order in orders:
            ticket = order.ticket
            port = exchange.ports[ticket.terms.owner]
            if ticket.terms.quote:
                port.quotes[ticket.order_id] = ticket
            else:
                port.orders[ticket.client_id] = ticket

    def _records(self, table: str) -> dict[str, Any]:
        return {key: json.loads(body) for key, body in self._reader.rows(table)}

    def _misfit(self, why: str) -> InputError:
        return InputError(f"{self._path}: the state file does not fit the config: {why}")

    def _restore_ports(self) -> dict[str, Port]:
        exchange = self._exchange
        ports = {port.name: port for port in exchange.ports}
        records = self._records("ports")
        for name, record in records.items():
            if name not in ports and name not in self._spare_ports:
                raise self._misfit(f"it has the history of port {name}, which the config lacks")
            port = ports[name] = ports.get(name) or exchange.add_port(self._spare_ports[name])
            if (protocol := record.get("protocol", "boe2")) != port.config.protocol:
                raise self._misfit(
                    f"port {name} has the history of {protocol}, and the config says {port.config.protocol}"
                )
            handler_of(port).last_received, port.strategies_made = record["last_received"], record["strategies_made"]
            port.carried_up_to = record.get("carried_up_to", 0)
            port.duplicates.disabled_efids.update(record.get("disabled_efids", []))
            if port.exposure is not None:
                port.exposure.bought, port.exposure.sold = record.get("traded", [0, 0])
            handler_of(port).ask_for(
                {int(message_type): bytes.fromhex(bits) for message_type, bits in record["bitfields"].items()}
            )
            for unit in map(int, record["sequences"]):
                if unit > len(exchange.units):
                    raise self._misfit(f"it has messages on unit {unit}, which the config lacks")
                if port.unit not in (0, unit) and record["sequences"][str(unit)]:
                    raise self._misfit(
                        f"port {name} has messages on unit {unit}, and the config gives it unit {port.unit}"
                    )
        for key, frames in self._reader.rows("messages"):
            name, unit_text, first = key.split()
            stream = exchange.unit(int(unit_text)).stream(ports[name].index)
            if int(first) != stream.sequence + 1:
                raise damaged(self._path, f"messages of port {name} are missing")
            framer = Framer(handler_of(ports[name]).dialect.header)
            framer.feed(frames)
            while (frame := framer.next_frame()) is not None:
                stream.append(frame)
        for name, record in records.items():
            if any(
                exchange.unit(int(unit)).sequence(ports[name].index) != last
                for unit, last in record["sequences"].items()
            ):
                raise damaged(self._path, f"messages of port {name} are missing")
        return ports

    def _list_instruments(self, classes: dict[str, Any]) -> None:
        """Those that were added while the server ran, unless the config has taken their place."""
        exchange, directory = self._exchange, self._exchange.directory
        taken = {str(osi) for osi in directory.by_osi}
        for symbol, listing in self._records("instruments").items():
            name, group = listing["class"], classes[listing["class"]]
            if symbol in directory.by_symbol or listing["osi"] in taken:
                continue
            if group["unit"] > len(exchange.units):
                raise self._misfit(f"{symbol} was added on unit {group['unit']}, which the config lacks")
            if not listing["osi"]:
                exchange.add_stock(StockConfig(symbol=symbol, unit=group["unit"]))
                continue
            if name not in exchange.classes:
                settings = {key: group.get(key) for key in ("unit", "ticks", "allocation", "underlying", "proprietary")}
                exchange.add_class(ClassConfig(root=name, series=[], **settings))
            series = SeriesConfig(symbol=symbol, osi=listing["osi"], closing_only="closing_only" in listing)
            exchange.add_series(exchange.classes[name], series)

    def _load_orders(self, ports: dict[str, Port]) -> list[SavedOrder]:
        reader = OrderReader({name: port.index for name, port in ports.items()})
        return [reader.load(int(key), body) for key, body in self._reader.rows("orders")]

    def _fits(self, symbol: str, books: dict[str, Any]) -> bool:
        """Whether the config gives the symbol the meaning that it had."""
        record = books[symbol]
        instrument = self._exchange.directory.by_symbol.get(symbol)
        if record["legs"]:
            return instrument is None and all(self._fits(leg, books) for leg, _ in record["legs"])
        return instrument is not None and (instrument.trading_class.name, str(instrument.osi or "")) == (
            record["class"],
            record["osi"],
        )

    def _check_instrument(self, symbol: str, books: dict[str, Any], classes: dict[str, Any]) -> None:
        if not self._fits(symbol, books):
            raise self._misfit(f"it has open orders in {symbol}, which the config lacks or gives another meaning")
        trading_class = self._exchange.classes[books[symbol]["class"]]
        then = classes[trading_class.name]
        for key, now in (("unit", trading_class.unit.number), ("ticks", trading_class.ticks.name)):
            if then[key] != now:
                raise self._misfit(f"{trading_class.name} has open orders, and its {key} was {then[key]}, not {now}")

    def _restore_engines(
        self, classes: dict[str, Any], books: dict[str, Any], orders: list[SavedOrder], classes_made: int
    ) -> None:
        exchange, directory = self._exchange, self._exchange.directory
        saved_books: dict[str, list[SavedBook]] = {}
        for symbol, record in books.items():
            if self._fits(symbol, books):
                legs = tuple((leg, ratio) for leg, ratio in record["legs"])
                if legs:
                    directory.add_strategy(symbol, tuple((directory.by_symbol[leg], ratio) for leg, ratio in legs))
                bid, bid_size, offer, offer_size = record["away"]
                book = SavedBook(symbol, bid, bid_size, offer, offer_size, record["restricted"], legs)
                saved_books.setdefault(record["class"], []).append(book)
        saved_orders: dict[str, list[SavedOrder]] = {}
        for order in orders:
            saved_orders.setdefault(exchange.class_of(order.ticket).name, []).append(order)
        # A class that has no record takes a range of execution ids that none has used.
        used = {record["last_id"] // IDS_PER_CLASS for record in classes.values()}
        free = (number for number in range(1, len(used) + len(exchange.classes) + 1) if number not in used)
        exchange.classes_made = max([classes_made, *used])
        for name, trading_class in exchange.classes.items():
            if name in classes:
                saved = SavedClass(
                    Status(classes[name]["status"]), classes[name]["last_id"], classes[name]["last_stamp"]
                )
            else:
                number = next(free)
                exchange.classes_made = max(exchange.classes_made, number)
                saved = SavedClass(Status.TRADING, number * IDS_PER_CLASS, 0)
            trading_class.engine.restore(saved, saved_books.get(name, []), saved_orders.get(name, []))
            trading_class.unit.note_timer(trading_class)
