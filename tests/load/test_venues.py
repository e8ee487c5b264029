"""The mix against the real gateway of each venue, without sockets."""

from dataclasses import replace
from random import Random

import pytest

from slidegate import config
from slidegate.exchange.requests.away import quote_away
from slidegate.gateway.gateway import Gateway
from slidegate.gateway.session import Session
from slidegate.load.frames import login_request
from slidegate.load.market import config_text, plan_for
from slidegate.load.mix import AWAY_MIDDLES, NICKEL, Mix
from slidegate.load.options import Options
from slidegate.load.sending.flow import MOST_OPEN, Flow
from slidegate.load.sending.ledger import Ledger, Meter
from slidegate.load.sending.tally import Tally
from slidegate.net.taps import Peer
from tests.gateway.rig import VENUES, FakeLink


class Port:
    def __init__(self, gateway, meter, mix, login, listener):
        self.login, self.link = login, FakeLink()
        self.session = Session(gateway, self.link, Peer(listener), 0)
        self.ledger = Ledger(meter, login)
        self.flow = Flow(mix, login, self.ledger, 1)
        self.exchange_bytes(login_request(meter.dialect, login))

    def exchange_bytes(self, data):
        self.session.receive(data, 0)
        self.ledger.receive(bytes(self.link.written), 0)
        self.link.written.clear()


def traded(plan, market):
    """The tally of a short run, after which nothing is left open."""
    gateway = Gateway(market, stopwatch=lambda: 0)
    exchange = gateway.exchange
    meter, mix, random = Meter(plan.dialect), Mix(plan), Random(1)
    ports = [Port(gateway, meter, mix, login, plan.protocol.removesuffix("2")) for login in plan.logins]
    for turn in range(40):
        for symbol in random.sample(plan.symbols, 2) if turn else plan.symbols:
            middle = random.choice(AWAY_MIDDLES)
            quote_away(exchange, symbol, middle - NICKEL, 100, middle + NICKEL, 100)
        for port in ports:
            port.exchange_bytes(port.flow.take(20 if port.login.role == "order" else 1, 0, 0))
    tally = meter.tally
    assert (tally.answered, tally.faults) == (tally.sent, 0)
    meter.tally = Tally()
    assert 0 < max(len(port.orders) for port in exchange.ports) <= MOST_OPEN
    for port in ports:
        port.exchange_bytes(port.flow.cancel_all(0))
    assert not any(port.orders for port in exchange.ports)
    exchange.close()
    return tally


@pytest.mark.parametrize("venue", VENUES)
def test_the_mix_is_accepted_slides_trades_and_leaves_nothing_behind(venue):
    plan = plan_for(Options(venue=venue, ports=2, series=10))
    tally = traded(plan, config.parse(config_text(plan)))
    assert tally.rejects.total() < tally.sent / 50
    assert min(tally.slid, tally.traded) > tally.accepted / 20
    assert tally.repriced
    assert tally.quotes == 20 * tally.quote_updates == (1600 if venue.endswith("options") else 0)
    if venue.endswith("options"):
        plan = plan_for(Options(venue=venue, ports=2, series=10, protocol="boe3"))
        assert traded(plan, config.parse(config_text(plan))) == tally


def test_unitized_ports_send_only_their_own_units_symbols():
    plan = plan_for(Options(protocol="boe3", ports=2, series=20))
    plan = replace(plan, logins=(replace(plan.logins[0], unit=2), *plan.logins[1:]))
    tally = traded(plan, config.parse(config_text(plan)))
    assert [login.unit for login in plan.logins] == [2, 0, 1, 2]
    assert tally.quotes == 1600
    assert tally.accepted == tally.orders
    assert not [code for what, code in tally.rejects if what == "quote update" or code == "S"]
