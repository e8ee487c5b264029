"""A displayed book as a ladder, and the two ways to show one: redrawn on a terminal, or appended to a pipe."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import groupby, islice

from rich.console import Console
from rich.live import Live
from rich.text import Text

from slidegate.client.pitch import DisplayedBook, DisplayedOrder
from slidegate.inputs.text import printable
from slidegate.wire.pitch.layouts import EQUITIES

QUEUE_SHOWN = 8
OTHER_ROWS = 6

Show = Callable[[DisplayedBook, str], None]


def ladder(book: DisplayedBook, depth: int) -> Text:
    status = (EQUITIES.codes("Trading Status") or {}).get(book.status, book.status)
    legs = ", ".join(f"{ratio:+} {symbol}" for symbol, ratio in book.legs)
    facts = [book.symbol, book.osi or legs, status, "short sales restricted" if book.short_sales_restricted else None]
    rows = [Text(printable("  ".join(filter(None, facts))), "bold")]
    rows.append(Text(f"{'side':5}{'price':>12}{'size':>12}{'orders':>8}  queue", "dim"))
    rows += reversed(_levels("offer", book.offers, depth, "red"))
    rows += _levels("bid", book.bids, depth, "green")
    return Text("\n", no_wrap=True, overflow="ellipsis").join(rows)


def _levels(side: str, orders: tuple[DisplayedOrder, ...], depth: int, colour: str) -> list[Text]:
    rows = []
    levels = groupby(orders, lambda order: order.price)
    for price, queue in islice(levels, depth):
        sizes = [order.quantity for order in queue]
        shown = " ".join(map(str, sizes[:QUEUE_SHOWN])) + (" ..." if len(sizes) > QUEUE_SHOWN else "")
        rows.append(Text(f"{side:5}{price:>12}{sum(sizes):>12,}{len(sizes):>8,}  {shown}", colour))
    if further := sum(1 for _ in levels):
        rows.append(Text(f"{side:5}{f'{further:,} more':>12}", "dim"))
    return rows or [Text(f"{side:5}{'none':>12}", "dim")]


@contextmanager
def display(depth: int, once: bool) -> Iterator[Show]:
    """Gives a function that shows a book, with a note on where it comes from."""
    console = Console()
    last = ""

    def append(book: DisplayedBook, note: str) -> None:
        nonlocal last
        if (text := ladder(book, depth).plain) != last:
            print(f"\n{text}" if last else text, flush=True)
            last = text

    def redraw(book: DisplayedBook, note: str) -> None:
        text = ladder(book, min(depth, max(1, (console.height - OTHER_ROWS) // 2)))
        live.update(text.append(f"\n{note} Ctrl-C stops.", "dim"), refresh=True)

    if once or not console.is_terminal or console.is_dumb_terminal:
        yield append
    else:
        with Live(console=console, auto_refresh=False) as live:
            yield redraw
