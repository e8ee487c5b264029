"""What every route works through: the server, the counterparty, and the look-ups that end in a 404."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from slidegate.config.instruments import parse_osi
from slidegate.control.actions import announce
from slidegate.control.counterparty import Counterparty
from slidegate.control.problems import Problem
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.exchange.units import TradingClass
from slidegate.gateway.gateway import handler_of
from slidegate.gateway.session import Session, State
from slidegate.inputs.errors import InputError
from slidegate.server import Server


class Context:
    def __init__(self, server: Server) -> None:
        self.server = server
        self.exchange = server.exchange
        self.dialect = server.gateway.dialect
        self.history = server.history
        self.counterparty = Counterparty(server.gateway)

    @contextmanager
    def acting(self, changes: bool = True) -> Iterator[None]:
        """One batch. When it ends, all that it caused has been written. Do not await within it.

        Unless it only looks, a recording holds the request, and a replay sends it again.
        """
        try:
            self.counterparty.attach()
            self.exchange.begin()
            if changes:
                announce(self.server.gateway.taps)
            try:
                yield
            except (Problem, Reject):
                self.exchange.flush()
                raise
            self.exchange.flush()
        except (Problem, Reject):
            raise
        except Exception as error:
            self.server.fail(error)
            cause = str(error) if isinstance(error, InputError) else "a fault of its own"
            raise Problem(500, f"slidegate has stopped: {cause}") from None

    def catch_up(self) -> None:
        """Applies what is queued or has expired, so that a look sees the present."""
        with self.acting(changes=False):
            pass

    def hang_up(self) -> None:
        self.counterparty.hang_up()

    def trading_class(self, root: str) -> TradingClass:
        found = self.exchange.classes.get(root)
        if found is None:
            raise Problem(404, f"{root!r} is no options root or stock; GET /instruments gives each one's root", "root")
        return found

    def instrument(self, symbol: str) -> Instrument:
        """A series, stock or strategy by its symbol, or a series by its OSI symbol."""
        directory = self.exchange.directory
        found = directory.by_symbol.get(symbol) or directory.strategies.get(symbol)
        if found is None:
            with suppress(ValueError):
                found = directory.by_osi.get(parse_osi(symbol))
        if found is None:
            raise Problem(404, f"{symbol!r} is not traded here; GET /instruments lists what is", "symbol")
        return found

    def ports(self) -> list[Port]:
        """Those of the firms: all but the counterparty's."""
        return [port for port in self.exchange.ports if port is not self.counterparty.port]

    def port(self, name: str, or_counterparty: bool = False) -> Port:
        """By USERNAME:SUBID, or by a username that has one port."""
        ports = self.exchange.ports if or_counterparty else self.ports()
        found = [port for port in ports if name in (port.name, port.config.username)]
        if not found:
            raise Problem(404, f"there is no port {name!r}; GET /ports lists them", "port")
        if len(found) > 1:
            raise Problem(409, f"{name} has {len(found)} ports; name one, such as {found[0].name}", "port")
        return found[0]

    def sessions(self) -> dict[Port, Session]:
        """Of the ports that are logged in over TCP."""
        sessions = (connection.session for connection in self.server.connections.open)
        return {
            each.handler.port: each
            for each in sessions
            if each.handler is not None and not each.deep and each.state is not State.ENDED
        }

    def clear_faults(self, ports: list[Port]) -> None:
        for port in ports:
            handler_of(port).faults = None
        # A session that has ended may still be holding back its last words.
        for connection in list(self.server.connections.open):
            if connection.session.handler is not None and connection.session.handler.port in ports:
                connection.session.follow_faults()
