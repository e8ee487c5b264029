"""The mix and the ledger of one port, without sockets."""

import pytest

from slidegate.load.mix import Mix
from slidegate.load.plan import LoadError, Login, Plan
from slidegate.load.sending.flow import MOST_OPEN, Flow
from slidegate.load.sending.ledger import Ledger, Meter
from slidegate.wire.frames.framing import Framer
from tests.load.fake import BOE, answer_to

SERIES = tuple(f"{number:06}" for number in range(1, 13))


class Rig:
    def __init__(self, role="order", seed=1):
        login = Login("FRMA", "0001", "secret", role)
        plan = Plan("c1-options", "", None, (login,), (SERIES,), seed=seed)
        self.ledger = Ledger(Meter(BOE), login)
        self.tally = self.ledger.meter.tally
        self.flow = Flow(Mix(plan), login, self.ledger, seed)
        self.sequence = 0

    def send(self, count):
        framer = Framer()
        framer.feed(self.flow.take(count, 0, 1000))
        return [BOE.decode(frame) for frame in iter(framer.next_frame, None)]

    def reply(self, name, **fields):
        sequenced = BOE.messages[name].sequenced
        self.sequence += sequenced
        self.ledger.receive(BOE.encode(name, self.sequence * sequenced, unit=int(sequenced), **fields), 1_000_000)

    def accept(self, request):
        name, fields = answer_to(request)
        self.reply(name, **fields)

    def until(self, name):
        while (request := self.send(1)[0])["message"] != name:
            self.accept(request)
        return request


def test_the_mix_ends_only_open_orders_and_keeps_the_book_bounded():
    rig, book, most = Rig(), set(), 0
    for number, request in enumerate(rig.send(9000), 1):
        assert request["sequence"] == number
        if "OrigClOrdID" in request:
            book.remove(request["OrigClOrdID"])
        if "ClOrdID" in request:
            book.add(request["ClOrdID"])
        most = max(most, len(book))
        rig.accept(request)
    assert most == MOST_OPEN
    assert len(rig.ledger.orders) == len(book)
    assert min(rig.tally.orders, rig.tally.cancels, rig.tally.modifies) > 1000
    assert (rig.tally.answered, rig.tally.faults, rig.ledger.in_flight, rig.ledger.changing) == (9000, 0, 0, {})


def test_a_seed_fixes_the_requests():
    assert Rig(seed=5).send(100) == Rig(seed=5).send(100) != Rig(seed=6).send(100)


def test_an_update_has_both_sides_of_ten_series():
    (update,) = Rig("quote").send(1)
    assert len({(quote["Symbol"], quote["Side"]) for quote in update["Quotes"]}) == len(update["Quotes"]) == 20


def test_latency_runs_from_each_requests_own_intended_time():
    rig = Rig()
    for request in rig.send(3):
        rig.accept(request)
    assert rig.tally.latencies == {1000: 1, 999: 1, 998: 1}


def test_replies_may_be_split_anywhere():
    rig = Rig()
    replies = [answer_to(request) for request in rig.send(3)]
    stream = b"".join(BOE.encode(name, number, unit=1, **fields) for number, (name, fields) in enumerate(replies, 1))
    for at in range(len(stream)):
        rig.ledger.receive(stream[at : at + 1], 1_000_000)
    assert (rig.tally.answered, rig.tally.faults) == (3, 0)


@pytest.mark.parametrize("jump", [1, -1])
def test_a_skipped_or_repeated_sequence_number_is_a_fault(jump):
    rig = Rig()
    first, second = rig.send(2)
    rig.accept(first)
    rig.sequence += jump
    rig.accept(second)
    assert rig.tally.misnumbered == rig.tally.faults == 1


def test_units_may_answer_out_of_step_with_each_other():
    rig = Rig()
    for unit, request in enumerate(reversed(rig.send(2)), 1):
        name, fields = answer_to(request)
        rig.ledger.receive(BOE.encode(name, 1, unit=unit, **fields), 1_000_000)
    assert (rig.tally.answered, rig.tally.faults) == (2, 0)


def test_a_cancel_that_is_answered_twice_is_a_fault():
    rig = Rig()
    cancel = rig.until("Cancel Order")
    rig.accept(cancel)
    rig.accept(cancel)
    assert rig.tally.surplus == rig.tally.faults == 1


def test_the_exchanges_own_cancel_is_not_the_answer_to_ours():
    rig = Rig()
    order_id = rig.until("Cancel Order")["OrigClOrdID"]
    rig.reply("Order Cancelled", ClOrdID=order_id, CancelReason="H")
    assert rig.ledger.in_flight == 1
    rig.reply("Cancel Rejected", ClOrdID=order_id, CancelRejectReason="O")
    assert (rig.ledger.in_flight, rig.tally.faults, rig.tally.rejects) == (0, 0, {("cancel", "O"): 1})


def test_a_modify_that_is_taken_as_a_cancel_shows_the_rate_limit():
    rig = Rig()
    rig.reply("Order Cancelled", ClOrdID=rig.until("Modify Order")["OrigClOrdID"], CancelReason="U")
    assert (rig.ledger.in_flight, rig.tally.faults, rig.tally.rate_limited) == (0, 0, 1)


def test_an_order_whose_modify_is_refused_is_still_cancelled_in_the_end():
    rig = Rig()
    modify = rig.until("Modify Order")
    rig.reply("User Modify Rejected", ClOrdID=modify["ClOrdID"], ModifyRejectReason="A")
    cancels = rig.flow.cancel_all(0)
    assert modify["OrigClOrdID"].encode() in cancels
    assert modify["ClOrdID"].encode() not in cancels


def test_an_order_counts_once_as_slid_and_once_as_traded():
    rig = Rig()
    slid, plain = (request["ClOrdID"] for request in rig.send(2))
    rig.reply("Order Acknowledgment", ClOrdID=slid, Price=20_000, DisplayPrice=19_900)
    rig.reply("Order Acknowledgment", ClOrdID=plain, Price=20_000, DisplayPrice=20_000)
    rig.reply("Order Restated", ClOrdID=slid, RestatementReason="P")
    for leaves in (1, 0):
        rig.reply("Order Execution", ClOrdID=slid, LeavesQty=leaves)
    tally = rig.tally
    assert (tally.accepted, tally.slid, tally.repriced, tally.traded, tally.executions) == (2, 1, 1, 1, 2)
    assert list(rig.ledger.orders) == [plain.encode()]


def test_quote_answers_are_checked_for_order_and_their_refusals_counted():
    rig = Rig("quote")
    for update in reversed(rig.send(2)):
        results = [{"QuoteResult": "A"}, {"QuoteResult": "p"}]
        rig.reply(
            "Quote Update Acknowledgment", QuoteUpdateID=update["QuoteUpdateID"], QuoteRejectReason=" ", Quotes=results
        )
    assert (rig.tally.overtaken, rig.tally.rejects) == (1, {("quote", "p"): 2})


def test_an_answer_after_giving_up_is_not_a_second_fault():
    rig = Rig()
    (request,) = rig.send(1)
    rig.ledger.give_up(1_000_000)
    rig.accept(request)
    assert rig.tally.unanswered == rig.tally.faults == 1


def test_what_is_not_boe_ends_the_run():
    with pytest.raises(LoadError, match="not BOE"):
        Rig().ledger.receive(b"HTTP/1.1 400 Bad Request\r\n", 0)


def test_a_reply_without_the_fields_that_were_asked_for_ends_the_run():
    with pytest.raises(LoadError, match="Order Acknowledgment is too short"):
        Rig().reply("Order Acknowledgment", ClOrdID="A")
