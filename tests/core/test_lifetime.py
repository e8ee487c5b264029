"""The compiled form hides orders from the garbage collector, so an engine has to let go of them itself."""

import gc
import weakref

from slidegate.core.commands import Ticket
from slidegate.core.engine import Engine
from slidegate.core.prices import BUY, DOLLAR, PENNY
from slidegate.core.terms import Terms
from slidegate.core.venues import VENUES


class Marker:
    pass


def test_resting_orders_go_with_their_engine():
    engine, terms = Engine(VENUES["bzx-options"], PENNY), Terms(BUY, echo=Marker())
    for order_id in (1, 2, 3):
        engine.apply(Ticket(order_id, b"", "000001", 1, DOLLAR, terms), 0)
    marker = weakref.ref(terms.echo)
    del terms
    assert marker() is not None
    del engine
    gc.collect()
    assert marker() is None
