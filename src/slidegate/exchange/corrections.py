"""Busts and corrections of trades. No quantity goes back on the book."""

from slidegate.core.commands import PassTime
from slidegate.core.events import LegFilled
from slidegate.core.prices import format_price
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.history import History, Trade
from slidegate.exchange.ports import Port
from slidegate.exchange.units import Job


def correct_trade(exchange: Exchange, history: History, trade: Trade, quantity: int, price: int) -> list[Port]:
    """Zero for both busts it. Returns the ports that were sent a message."""
    exchange.drain()
    trading_class, now_ns = exchange.class_of(trade.first.ticket), exchange.clock.now_ns
    leg = f" in {trade.symbol}" if any(isinstance(fill, LegFilled) for fill in trade.fills()) else ""
    was = f"the trade of {trade.quantity} at {format_price(trade.price)}{leg}"
    sentence = f"Corrected: {was} is now {quantity} at {format_price(price)}" if quantity else f"Busted: {was}"
    notified = []
    for fill in trade.fills():
        port = exchange.ports[fill.ticket.terms.owner]
        sent = port.reporter.trade_corrected(trade, fill, quantity, price, Job(trading_class, PassTime(), now_ns))
        notified += [port] if sent else []
        silence = "" if sent else "; not sent, since the port's send_trade_breaks is off"
        history.note(fill.ticket, sentence + silence, now_ns)
    trade.quantity, trade.price = quantity, price
    for observer in exchange.observers_of(trading_class.unit):
        observer.corrected(trading_class, trade.first.execution_id, quantity, price, now_ns)
    return notified
