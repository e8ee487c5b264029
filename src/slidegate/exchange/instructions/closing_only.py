"""Who may open a position in a closing-only series: a market maker, in a way that only meets those who close."""

from dataclasses import replace

from slidegate.core.terms import Lifetime, Terms
from slidegate.exchange.instructions.sent import LEG_POSITIONS, Sent, text_of
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.rejects import Reject


def closing_terms(instrument: Instrument, terms: Terms) -> Terms:
    """For a closing-only series, or a strategy with such a leg. Only what an order does in those legs `opens`."""
    sent: Sent = terms.echo
    positions = text_of(sent.fields, LEG_POSITIONS if terms.legs else "OpenClose", "N")
    opens = False
    for at, (series, _) in enumerate(instrument.legs or ((instrument, 1),)):
        if series.closing_only and not allows(terms, positions[at]):
            raise Reject("c", f"{series.symbol} is a closing-only series")
        opens = opens or (series.closing_only and positions[at] == "O")
    return terms if opens == terms.opens else replace(terms, opens=opens)


def allows(terms: Terms, position: str) -> bool:
    sent: Sent = terms.echo
    takes = terms.lifetime is Lifetime.IOC and text_of(sent.fields, "RoutingInst", "B").startswith("B")
    posts = terms.post_only and not terms.legs
    return position == "C" or (position == "O" and terms.market_maker and (takes or posts))
