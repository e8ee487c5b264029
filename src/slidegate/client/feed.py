"""The away-feed client."""

import asyncio
from typing import Any, Final, Self

from slidegate.client import real_time
from slidegate.client.channel import Channel, split_address, within
from slidegate.client.errors import ClientError, FeedRefused
from slidegate.client.replies import Price, describe, encode
from slidegate.client.session import TIMEOUT_S
from slidegate.wire.away import FEED

# The exchange closes a connection that stays without a first message, so one older than this is opened again for it.
FRESH_S: Final = 60


class FeedClient:
    """Moves the away market. When a method returns, the exchange has written all that the move caused."""

    def __init__(self, address: str, *, timeout_s: float = TIMEOUT_S) -> None:
        split_address(address)
        self._address = address
        self._timeout_s = timeout_s
        self._channel: Channel | None = None
        self._sequence = 0
        self._opened_s = 0.0
        self._turn = asyncio.Lock()

    async def __aenter__(self) -> Self:
        self._channel = await Channel.open(FEED, self._address, self._timeout_s)
        self._opened_s = real_time.monotonic()
        return self

    async def __aexit__(self, *_: object) -> None:
        channel, self._channel = self._channel, None
        if channel is not None:
            await channel.close()

    async def quote(
        self, symbol: str, bid: Price | None, offer: Price | None, *, bid_size: int = 100, offer_size: int = 100
    ) -> None:
        """The best bid and offer of all other exchanges. None is no quote on that side."""
        bids = {} if bid is None else {"BidPrice": bid, "BidSize": bid_size}
        offers = {} if offer is None else {"AskPrice": offer, "AskSize": offer_size}
        await self._apply("Away Quote", {"Symbol": symbol, **bids, **offers})

    async def restrict_short_sales(self, symbol: str, active: bool = True) -> None:
        await self._apply("Short Sale Restriction", {"Symbol": symbol, "Active": int(active)})

    async def _apply(self, name: str, fields: dict[str, Any]) -> None:
        async with self._turn, within(self._timeout_s, lambda: f"the Feed Ack of {describe(name, fields)}"):
            channel = self._channel
            if channel is None:
                raise ClientError("the client is not connected; use it in `async with`")
            if not self._sequence and real_time.monotonic() - self._opened_s > FRESH_S:
                await channel.close()
                channel = self._channel = await Channel.open(FEED, self._address, self._timeout_s)
            self._sequence += 1
            channel.write(encode(FEED, name, self._sequence, fields))
            # An earlier message that was given up on may still have its answer on the way.
            while (acknowledgment := await channel.read()).sequence != self._sequence:
                pass
        status = acknowledgment["Status"]
        if status != "A":
            meaning = (FEED.codes("Status") or {}).get(status, "refused")
            raise FeedRefused(status, f"{describe(name, fields)}: {meaning}")
