"""A performed story as text that fits the terminal."""

from decimal import Decimal
from typing import Final

from rich.console import Console
from rich.text import Text

from slidegate.client import Reply
from slidegate.demo.runner import OrderState, Scene, Story, Version

MAX_WIDTH: Final = 100
MIN_WIDTH: Final = 40

_CODES: Final = (
    "RestatementReason",
    "OrderRestatementReason",
    "CancelReason",
    "OrderRejectReason",
    "QuoteRejectReason",
)


def print_story(console: Console, story: Story, protocol: Version, scenes: list[Scene]) -> None:
    width = max(MIN_WIDTH, min(console.width, MAX_WIDTH))
    where = f"{story.venue}, BOE 3" if protocol == "boe3" else story.venue
    heading = Text.assemble((story.name, "bold cyan"), "  ", (story.title, "bold"), f" ({where})")
    lines = [*_wrapped(console, heading, width), Text(("-" if console.options.ascii_only else "─") * width, "cyan")]
    lines += _wrapped(console, Text(story.about, "italic"), width)
    for number, scene in enumerate(scenes, 1):
        nbbo = Text(f"NBBO {_price(scene.bid)} x {_price(scene.offer)}", "magenta")
        first, *rest = _wrapped(console, Text(scene.done, "bold"), width - len(nbbo) - 2, f"{number}. ")
        first.pad_right(width - len(nbbo) - len(first))
        lines += [Text(), first + nbbo, *rest]
        for order in scene.orders:
            lines += _wrapped(console, _prices(order), width, f"   {order.label}  ")
            for sentence in order.why:
                lines += _wrapped(console, Text(sentence, "green"), width, "      why:  ")
            if order.replies:
                lines += _wrapped(console, Text("; ".join(map(_brief, order.replies)), "dim"), width, "      wire: ")
    console.print(Text("\n").join(lines), soft_wrap=True)


def _wrapped(console: Console, text: Text, width: int, lead: str = "") -> list[Text]:
    """Lines after the first hang under it."""
    lines = text.wrap(console, width - len(lead))
    for line in lines:
        line.rstrip()
    return [Text(" " * len(lead) if at else lead) + line for at, line in enumerate(lines)]


def _prices(order: OrderState) -> Text:
    text = Text()
    displayed = "hidden" if order.working and not order.displayed else _price(order.displayed)
    for name, price in (("limit", _price(order.limit)), ("working", _price(order.working)), ("displayed", displayed)):
        text.append(f"{name} ").append(f"{price:8}", "bold yellow")
    return text.append(order.state if order.why else f"{order.state}, unchanged")


def _price(price: Decimal | None) -> str:
    return "-" if price is None else str(price)


def _brief(reply: Reply) -> str:
    codes = [reply[name] for name in _CODES if name in reply]
    codes += [row["QuoteResult"] for row in reply.fields.get("Quotes", ())]
    words = " ".join([reply.name, *filter(str.strip, codes)])
    if "ExecID" in reply:
        words += f" {reply['LastShares']} at {reply['LastPx']}, liquidity {reply['BaseLiquidityIndicator']}"
        words += f", FeeCode {reply['FeeCode']}"
    return words
