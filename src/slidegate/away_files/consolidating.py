"""The away market, from the quotes of single exchanges: the best prices of all but our own venue."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator

from slidegate.away_files.entries import MAX_SIZE, NBBO, OURS, Entry, Sides


def consolidated(entries: Iterable[Entry], by_exchange: Container[str]) -> Iterator[tuple[Entry, Sides]]:
    """Each entry that sets the away quote, and that quote. The entries are in order of time.

    An NBBO is used as it is, but not for a symbol that is quoted `by_exchange`, since it includes our own venue.
    """
    quotes: defaultdict[str, dict[int, Sides]] = defaultdict(dict)
    shown: dict[str, Sides] = {}
    for entry in entries:
        if entry.exchange == NBBO:
            if entry.symbol not in by_exchange:
                yield entry, entry.sides
            continue
        held = quotes[entry.symbol]
        if entry.exchange != OURS:
            held[entry.exchange] = entry.sides
        best = _best(held.values())
        if shown.get(entry.symbol) != best:
            shown[entry.symbol] = best
            yield entry, best


def _best(quotes: Collection[Sides]) -> Sides:
    best_bid = bids = best_offer = offers = 0
    for bid, bid_size, offer, offer_size in quotes:
        if bid and bid_size and bid >= best_bid:
            best_bid, bids = bid, bid_size + (bids if bid == best_bid else 0)
        if offer and offer_size and (offer <= best_offer or not best_offer):
            best_offer, offers = offer, offer_size + (offers if offer == best_offer else 0)
    return best_bid, min(bids, MAX_SIZE), best_offer, min(offers, MAX_SIZE)
