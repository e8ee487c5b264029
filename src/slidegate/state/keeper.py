"""Follows the exchange, and writes what each batch changed as one transaction, before any of its replies leaves."""

from pathlib import Path
from typing import Any, Final

from slidegate.core.commands import AwayQuote, Command, DefineStrategy, RestrictShortSales
from slidegate.core.events import Event, Filled, OrderEvent
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.observers import Observer
from slidegate.exchange.ports import Port
from slidegate.exchange.units import TradingClass
from slidegate.gateway.gateway import handler_of
from slidegate.state.file import Row, Writer, explained
from slidegate.state.records import OrderWriter, dump
from slidegate.state.risk import RiskRows

_UNUSED: Final[tuple[object, ...]] = (0, 0, {}, 0, 0, 0)


class Keeper(Observer):
    def __init__(self, exchange: Exchange, path: Path, writer: Writer) -> None:
        self._exchange = exchange
        self._path = path
        self.writer = writer
        self._order_writer = OrderWriter()
        self._risk_rows = RiskRows(exchange)
        self._wipe = False
        self._classes: dict[str, TradingClass] = {}
        self._orders: dict[int, TradingClass] = {}
        self._books: dict[str, TradingClass] = {}
        self._listed: list[Instrument] = []
        # What the file already holds. Whatever the exchange starts with came from it.
        self._stored_orders = {ticket.order_id for port in exchange.ports for ticket in port.tickets()}
        self._stored_symbols = {
            symbol for trading_class in exchange.classes.values() for symbol in trading_class.engine.symbols()
        }
        self._stored_ports = {port.name: _progress(port) for port in exchange.ports}
        self._stored_sequences = {
            (port.name, unit): last for port in exchange.ports for unit, last in handler_of(port).sequences().items()
        }
        self._stored_counters: tuple[int, int] | None = None
        for trading_class in exchange.classes.values():
            self._note_quiet_changes(trading_class)

    def applied(self, trading_class: TradingClass, command: Command, events: list[Event], now_ns: int) -> None:
        self._classes[trading_class.name] = trading_class
        if isinstance(command, AwayQuote | RestrictShortSales | DefineStrategy):
            self._books[command.symbol] = trading_class
        if isinstance(command, DefineStrategy):
            self._books.update({leg: trading_class for leg, _ in command.legs})
        for event in events:
            if isinstance(event, OrderEvent):
                ticket = event.ticket
                self._orders[ticket.order_id] = trading_class
                # A routed fill uses up away size, which is the book's.
                if ticket.symbol not in self._stored_symbols or (isinstance(event, Filled) and event.contra is None):
                    self._books[ticket.symbol] = trading_class

    def listed(self, instrument: Instrument) -> None:
        self._listed.append(instrument)
        self._classes[instrument.trading_class.name] = instrument.trading_class
        self._note_quiet_changes(instrument.trading_class)

    def reset(self) -> None:
        self._wipe = True
        self._risk_rows = RiskRows(self._exchange)
        self._stored_counters = None
        self._forget_changes()
        for stored in (self._stored_orders, self._stored_symbols, self._stored_ports, self._stored_sequences):
            stored.clear()
        for trading_class in self._exchange.classes.values():
            self._note_quiet_changes(trading_class)

    def commit(self) -> None:
        exchange = self._exchange
        ports = [port for port in exchange.ports if _progress(port) != self._stored_ports.get(port.name, _UNUSED)]
        counters = (exchange.last_order_id, exchange.classes_made)
        risk_changed = exchange.risk.changed or any(unit.lockouts.has_changed for unit in exchange.units)
        if not (ports or self._classes or counters != self._stored_counters or risk_changed):
            return
        writer = self.writer
        with explained(self._path), writer.transaction():
            if self._wipe:
                writer.clear()
            if counters != self._stored_counters:
                record = {"venue": exchange.venue.name, "last_order_id": counters[0], "lanes_made": counters[1]}
                writer.put("exchange", [("counters", dump(record))])
            if risk_changed:
                rows, gone = self._risk_rows.take_changes()
                writer.put("exchange", rows)
                writer.delete("exchange", [*gone, "lockouts"])
            writer.put("ports", [_port_row(port) for port in ports])
            writer.put("messages", [row for port in ports for row in self._new_messages(port)])
            writer.put("classes", [_class_row(trading_class) for trading_class in self._classes.values()])
            writer.put("instruments", [(each.symbol, dump(_listing(each))) for each in self._listed])
            writer.put(
                "books", [self._book_row(symbol, trading_class) for symbol, trading_class in self._books.items()]
            )
            self._write_orders()
        self._wipe, self._stored_counters = False, counters
        self._stored_ports.update({port.name: _progress(port) for port in ports})
        self._stored_symbols.update(self._books)
        self._forget_changes()

    def _note_quiet_changes(self, trading_class: TradingClass) -> None:
        self._orders.update(dict.fromkeys(trading_class.engine.quietly_changed(), trading_class))

    def _forget_changes(self) -> None:
        self._classes, self._orders, self._books, self._listed = {}, {}, {}, []

    def _new_messages(self, port: Port) -> list[Row]:
        rows = []
        for unit, last in handler_of(port).sequences().items():
            stored = self._stored_sequences.get((port.name, unit), 0)
            while stored < last:
                frames = self._exchange.unit(unit).stream(port.index).after(stored)
                rows.append((f"{port.name} {unit} {stored + 1}", b"".join(frames)))
                stored = self._stored_sequences[port.name, unit] = stored + len(frames)
        return rows

    def _book_row(self, symbol: str, trading_class: TradingClass) -> Row:
        saved = trading_class.engine.save_book(symbol)
        record = {
            **_listing(self._exchange.directory.named(symbol)),
            "away": [saved.away_bid, saved.away_bid_size, saved.away_offer, saved.away_offer_size],
            "restricted": saved.restricted,
            "legs": saved.legs,
        }
        return symbol, dump(record)

    def _write_orders(self) -> None:
        for trading_class in self._classes.values():
            self._note_quiet_changes(trading_class)
        rows, gone = [], []
        for order_id, trading_class in self._orders.items():
            saved = trading_class.engine.save_order(order_id)
            if saved is not None:
                port = self._exchange.ports[saved.ticket.terms.owner]
                rows.append((str(order_id), self._order_writer.dump(saved, port.name)))
                self._stored_orders.add(order_id)
            elif order_id in self._stored_orders:
                gone.append(str(order_id))
                self._stored_orders.remove(order_id)
        self.writer.put("orders", rows)
        self.writer.delete("orders", gone)


def _progress(port: Port) -> tuple[object, ...]:
    """Whatever is in a port's row changes only with this."""
    handler, exposure = handler_of(port), port.exposure
    traded = 0 if exposure is None else exposure.bought + exposure.sold
    disabled = len(port.duplicates.disabled_efids)
    return handler.last_received, handler.published, handler.bitfields, port.carried_up_to, traded, disabled


def _port_row(port: Port) -> Row:
    handler = handler_of(port)
    sequences = handler.sequences()
    record = {"last_received": handler.last_received, "strategies_made": port.strategies_made, "sequences": sequences}
    # The cancels of a restart are made before anyone logs in, so they take the last login's return fields.
    record["bitfields"] = {message_type: bits.hex() for message_type, bits in handler.bitfields.items()}
    record |= {"protocol": port.config.protocol, "carried_up_to": port.carried_up_to}
    record["disabled_efids"] = sorted(port.duplicates.disabled_efids)
    if port.exposure is not None:
        record["traded"] = [port.exposure.bought, port.exposure.sold]
    return port.name, dump(record)


def _class_row(trading_class: TradingClass) -> Row:
    saved = trading_class.engine.save()
    record = {
        "unit": trading_class.unit.number,
        "ticks": trading_class.ticks.name,
        "allocation": trading_class.engine.allocation.value,
        "underlying": trading_class.underlying,
        "proprietary": trading_class.proprietary,
    }
    return trading_class.name, dump(
        {**record, "status": saved.status.value, "last_id": saved.last_id, "last_stamp": saved.last_stamp}
    )


def _listing(instrument: Instrument) -> dict[str, Any]:
    listing = {"class": instrument.trading_class.name, "osi": str(instrument.osi or "")}
    return {**listing, "closing_only": True} if instrument.closing_only else listing
