"""What a story can do. Each action words itself from the same data that it sends."""

from dataclasses import dataclass

from slidegate.client import Quote
from slidegate.client.orders import Side
from slidegate.demo.runner import Runner

WORKSTATION = "W001"
_INSTRUMENT_ACCEPTED = {"boe2": "Complex Instrument Accepted", "boe3": "New Complex Instrument Accepted"}
_BUTTONS = {"tb": "TB", "ta": "TA", "sweep": "Sweep"}


@dataclass(frozen=True)
class Instruction:
    words: str
    fields: tuple[tuple[str, str], ...]


def _instruction(words: str, **fields: str) -> Instruction:
    return Instruction(words, tuple(fields.items()))


BOOK_ONLY = _instruction("Book Only", RoutingInst="B")
POST_ONLY = _instruction("Post Only", RoutingInst="P")
SWAP = _instruction("Non-Displayed Swap", RoutingInst="N")
MULTIPLE = _instruction("multiple", DisplayIndicator="M")
MULTIPLE_ADJUST = _instruction("multiple", DisplayIndicator="m")
OPT_OUT = _instruction("opted out", DisplayIndicator="R")
HIDDEN = _instruction("hidden", DisplayIndicator="I")
MIDPOINT = _instruction("midpoint peg", OrdType="P", ExecInst="M")
CUSTOMER = _instruction("customer", Capacity="C")
TO_PAR = _instruction(f"to PAR {WORKSTATION}", FloorRoutingInst="D", FloorDestination=WORKSTATION)
QUOTE_BOOK_ONLY = _instruction("Book Only", PostingInstruction="B")
QUOTE_NO_SLIDE = _instruction("Book Only, No Slide", PostingInstruction="N")


@dataclass(frozen=True)
class Away:
    bid: str
    offer: str

    def __str__(self) -> str:
        return f"The away market quotes {self.bid} x {self.offer}"

    async def perform(self, runner: Runner) -> None:
        await runner.feed.quote(runner.symbol, self.bid, self.offer)


@dataclass(frozen=True)
class RestrictShortSales:
    def __str__(self) -> str:
        return "The short-sale circuit breaker trips"

    async def perform(self, runner: Runner) -> None:
        await runner.feed.restrict_short_sales(runner.symbol)


@dataclass(frozen=True)
class Order:
    label: str
    user: str
    side: Side
    quantity: int
    price: str
    instructions: tuple[Instruction, ...] = (BOOK_ONLY,)
    # Where it is not the story's own.
    symbol: str = ""

    def __str__(self) -> str:
        return f"{self.user} sends {self.label}: {self._terms()}"

    async def perform(self, runner: Runner) -> None:
        client = await runner.client(self.user)
        symbol = self.symbol or runner.symbol
        client_id = await client.new_order(symbol, self.side, self.quantity, self.price, short=False, **self._fields())
        runner.follow(self.label, self.user, client_id)

    def _terms(self) -> str:
        size = f"{self.quantity} of {self.symbol}" if self.symbol else self.quantity
        return ", ".join([f"{self.side} {size} at {self.price}", *self._words()])

    def _words(self) -> list[str]:
        return [each.words for each in self.instructions]

    def _fields(self) -> dict[str, str]:
        return dict(field for each in self.instructions for field in each.fields)


@dataclass(frozen=True)
class MakerQuote(Order):
    instructions: tuple[Instruction, ...] = (QUOTE_BOOK_ONLY,)

    def __str__(self) -> str:
        return f"{self.user} quotes {self.label}: {self._terms()}"

    async def perform(self, runner: Runner) -> None:
        client = await runner.client(self.user)
        quote = Quote(runner.symbol, self.side, self.quantity, self.price)
        runner.follow(self.label, self.user, await client.quote_update([quote], short=False, **self._fields()))


@dataclass(frozen=True)
class Spread(Order):
    """A complex order, whose buyer buys the story's series and sells `symbol`."""

    def __str__(self) -> str:
        terms = ", ".join([f"{self.side} {self.quantity} spreads at {self.price}", *self._words()])
        return f"{self.user} sends {self.label}: {terms}"

    async def perform(self, runner: Runner) -> None:
        client = await runner.client(self.user)
        await client.new_complex_instrument([(runner.symbol, "buy", 1), (self.symbol, "sell", 1)])
        symbol = (await client.receive(_INSTRUMENT_ACCEPTED[runner.protocol]))["Symbol"]
        client_id = await client.new_complex_order(
            symbol, self.side, self.quantity, self.price, open_close="OO", short=False, **self._fields()
        )
        runner.follow(self.label, self.user, client_id)


@dataclass(frozen=True)
class Press:
    """`function` is as in the control API's PAR route, which does the work."""

    label: str
    function: str
    quantity: int | None = None
    price: str | None = None

    def __str__(self) -> str:
        done = "trades with the crowd" if self.function == "crowd" else f"presses {_BUTTONS[self.function]}"
        terms = f"{f', {self.quantity}' if self.quantity else ''}{f' at {self.price}' if self.price else ''}"
        return f"The broker {done} for {self.label}{terms}"

    async def perform(self, runner: Runner) -> None:
        # Only a floor story pays for loading FastAPI.
        from slidegate.control.problems import Problem
        from slidegate.control.routes import par

        body = par.Pressing.model_validate({"quantity": self.quantity, "price": self.price})
        try:
            await par.press_function(runner.context, WORKSTATION, str(runner.order_id(self.label)), self.function, body)
        except Problem as problem:
            # A refusal is part of the story, and the order's history tells it.
            if problem.status != 409:
                raise


@dataclass(frozen=True)
class Cancel:
    label: str

    def __str__(self) -> str:
        return f"Its owner cancels {self.label}"

    async def perform(self, runner: Runner) -> None:
        user, client_id = runner.owner(self.label)
        await (await runner.client(user)).cancel(client_id)
