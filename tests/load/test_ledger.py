"""The mix and the ledger of one port, without sockets."""

import pytest

from slidegate.load.frames import named
from slidegate.load.mix import Mix
from slidegate.load.plan import PROTOCOL_NAMES, LoadError, Login, Plan
from slidegate.load.sending.flow import MOST_OPEN, Flow
from slidegate.load.sending.ledger import Ledger, Meter
from slidegate.wire.frames.framing import Framer
from tests.load.fake import answer_to

SERIES = tuple(f"{number:06}" for number in range(1, 13))

pytestmark = pytest.mark.parametrize("protocol", PROTOCOL_NAMES)


class Rig:
    def __init__(self, protocol, role="order", seed=1):
        login = Login("FRMA", "0001", "secret", role)
        plan = Plan("c1-options", "", None, (login,), (SERIES,), seed=seed, protocol=protocol)
        self.boe = plan.dialect
        self.ledger = Ledger(Meter(self.boe), login)
        self.tally = self.ledger.meter.tally
        self.flow = Flow(Mix(plan), login, self.ledger, seed)
        self.sequence = 0

    def send(self, count):
        framer = Framer(self.boe.header)
        framer.feed(self.flow.take(count, 0, 1000))
        return [self.boe.decode(frame) for frame in iter(framer.next_frame, None)]

    def reply(self, name, **fields):
        name, fields = named(self.boe, name), {named(self.boe, key): value for key, value in fields.items()}
        sequenced = self.boe.messages[name].sequenced
        self.sequence += sequenced
        self.ledger.receive(self.boe.encode(name, self.sequence * sequenced, unit=int(sequenced), **fields), 1_000_000)

    def accept(self, request):
        name, fields = answer_to(request)
        self.reply(name, **fields)

    def until(self, name):
        while (request := self.send(1)[0])["message"] != name:
            self.accept(request)
        return request


def test_the_mix_ends_only_open_orders_and_keeps_the_book_bounded(protocol):
    rig, book, most = Rig(protocol), set(), 0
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


def test_a_seed_fixes_the_requests(protocol):
    assert Rig(protocol, seed=5).send(100) == Rig(protocol, seed=5).send(100) != Rig(protocol, seed=6).send(100)


def test_an_update_has_both_sides_of_ten_series(protocol):
    (update,) = Rig(protocol, "quote").send(1)
    assert (
        len({(quote.get("Symbol") or quote["QuoteSymbol"], quote["Side"]) for quote in update["Quotes"]})
        == len(update["Quotes"])
        == 20
    )


def test_latency_runs_from_each_requests_own_intended_time(protocol):
    rig = Rig(protocol)
    for request in rig.send(3):
        rig.accept(request)
    assert rig.tally.latencies == {1000: 1, 999: 1, 998: 1}


def test_replies_may_be_split_anywhere(protocol):
    rig = Rig(protocol)
    replies = [answer_to(request) for request in rig.send(3)]
    stream = b"".join(
        rig.boe.encode(name, number, unit=1, **fields) for number, (name, fields) in enumerate(replies, 1)
    )
    for at in range(len(stream)):
        rig.ledger.receive(stream[at : at + 1], 1_000_000)
    assert (rig.tally.answered, rig.tally.faults) == (3, 0)


@pytest.mark.parametrize("jump", [1, -1])
def test_a_skipped_or_repeated_sequence_number_is_a_fault(protocol, jump):
    rig = Rig(protocol)
    first, second = rig.send(2)
    rig.accept(first)
    rig.sequence += jump
    rig.accept(second)
    assert rig.tally.misnumbered == rig.tally.faults == 1


def test_units_may_answer_out_of_step_with_each_other(protocol):
    rig = Rig(protocol)
    for unit, request in enumerate(reversed(rig.send(2)), 1):
        name, fields = answer_to(request)
        rig.ledger.receive(rig.boe.encode(name, 1, unit=unit, **fields), 1_000_000)
    assert (rig.tally.answered, rig.tally.faults) == (2, 0)


def test_a_cancel_that_is_answered_twice_is_a_fault(protocol):
    rig = Rig(protocol)
    cancel = rig.until("Cancel Order")
    rig.accept(cancel)
    rig.accept(cancel)
    assert rig.tally.surplus == rig.tally.faults == 1


def test_the_exchanges_own_cancel_is_not_the_answer_to_ours(protocol):
    rig = Rig(protocol)
    order_id = rig.until("Cancel Order")["OrigClOrdID"]
    rig.reply("Order Cancelled", ClOrdID=order_id, CancelReason="H")
    assert rig.ledger.in_flight == 1
    rig.reply("Cancel Rejected", ClOrdID=order_id, CancelRejectReason="O")
    assert (rig.ledger.in_flight, rig.tally.faults, rig.tally.rejects) == (0, 0, {("cancel", "O"): 1})


def test_a_modify_that_is_taken_as_a_cancel_shows_the_rate_limit(protocol):
    rig = Rig(protocol)
    rig.reply("Order Cancelled", ClOrdID=rig.until("Modify Order")["OrigClOrdID"], CancelReason="U")
    assert (rig.ledger.in_flight, rig.tally.faults, rig.tally.rate_limited) == (0, 0, 1)


def test_an_order_whose_modify_is_refused_is_still_cancelled_in_the_end(protocol):
    rig = Rig(protocol)
    modify = rig.until("Modify Order")
    rig.reply("User Modify Rejected", ClOrdID=modify["ClOrdID"], ModifyRejectReason="A")
    cancels = rig.flow.cancel_all(0)
    assert modify["OrigClOrdID"].encode() in cancels
    assert modify["ClOrdID"].encode() not in cancels


def test_an_order_counts_once_as_slid_and_once_as_traded(protocol):
    rig = Rig(protocol)
    slid, plain = (request["ClOrdID"] for request in rig.send(2))
    rig.reply("Order Acknowledgment", ClOrdID=slid, Price=20_000, DisplayPrice=19_900)
    rig.reply("Order Acknowledgment", ClOrdID=plain, Price=20_000, DisplayPrice=20_000)
    rig.reply("Order Restated", ClOrdID=slid, RestatementReason="P")
    for leaves in (1, 0):
        rig.reply("Order Execution", ClOrdID=slid, LeavesQty=leaves)
    tally = rig.tally
    assert (tally.accepted, tally.slid, tally.repriced, tally.traded, tally.executions) == (2, 1, 1, 1, 2)
    assert list(rig.ledger.orders) == [plain.encode()]


def test_quote_answers_are_checked_for_order_and_their_refusals_counted(protocol):
    rig = Rig(protocol, "quote")
    for update in reversed(rig.send(2)):
        results = [{"QuoteResult": "A"}, {"QuoteResult": "p"}]
        rig.reply("Quote Update Acknowledgment", QuoteUpdateID=update["QuoteUpdateID"], Quotes=results)
    assert (rig.tally.overtaken, rig.tally.rejects) == (1, {("quote", "p"): 2})


def test_an_answer_after_giving_up_is_not_a_second_fault(protocol):
    rig = Rig(protocol)
    (request,) = rig.send(1)
    rig.ledger.give_up(1_000_000)
    rig.accept(request)
    assert rig.tally.unanswered == rig.tally.faults == 1


def test_what_is_not_boe_ends_the_run(protocol):
    with pytest.raises(LoadError, match="not BOE"):
        Rig(protocol).ledger.receive(b"HTTP/1.1 400 Bad Request\r\n", 0)


def test_a_target_that_speaks_the_other_version_is_named(protocol):
    (other,) = PROTOCOL_NAMES.keys() - {protocol}
    with pytest.raises(LoadError, match=f"answered in {PROTOCOL_NAMES[other]}: give --protocol {other},"):
        Rig(protocol).ledger.receive(Rig(other).boe.encode("Login Response", LoginResponseStatus="M"), 0)


def test_a_reply_may_be_longer_but_not_lack_a_field_that_is_read(protocol):
    rig = Rig(protocol)
    name, fields = answer_to(rig.send(1)[0])
    rig.reply(name, **fields, extra="abcd")
    assert (rig.tally.accepted, rig.tally.faults) == (1, 0)
    cut = rig.boe.encode(name, 2, unit=1, **fields)[:50]
    with pytest.raises(LoadError, match="Order Acknowledgment is too short"):
        rig.ledger.receive(cut[:2] + bytes([48, 0]) + cut[4:], 0)


def test_the_numbers_go_on_from_the_login_and_a_logout_says_why(protocol):
    rig = Rig(protocol)
    units = [{"UnitNumber": 1, "UnitSequence": 70}]
    rig.reply("Login Response", LoginResponseStatus="A", LastReceivedSequenceNumber=40, Units=units)
    rig.sequence = 70
    (request,) = rig.send(1)
    rig.accept(request)
    assert (request["sequence"], rig.tally.answered, rig.tally.faults) == (41, 1, 0)
    with pytest.raises(LoadError, match=r"logged out \(E\): Closed"):
        rig.reply("Logout", LogoutReason="E", LogoutReasonText="Closed")


def test_a_rejected_update_is_answered_and_counted(protocol):
    rig = Rig(protocol, "quote")
    rig.reply("Quote Update Rejected", QuoteUpdateID=rig.send(1)[0]["QuoteUpdateID"], QuoteRejectReason="S")
    assert (rig.ledger.in_flight, rig.tally.faults, rig.tally.rejects) == (0, 0, {("quote update", "S"): 1})
