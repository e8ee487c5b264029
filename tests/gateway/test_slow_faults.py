"""The faults that are about time, on a session whose time the test keeps."""

from slidegate.gateway.faults import BYTE_GAP_NS, Fault, Faults, Kind
from tests.gateway.rig import SECOND, Rig, names

DELAY_NS = SECOND // 4


def staged(*faults, tables=None):
    rig = Rig(tables=tables, A={"rate_limit": 0})
    firm = rig.login("A")
    firm.link.wakes = []
    firm.link.call_later = firm.link.wakes.append
    firm.session.handler.faults = Faults()
    firm.session.handler.faults.staged += faults
    firm.session.follow_faults()
    return rig, firm


def later(rig, firm, nanoseconds):
    rig.time.now_ns += nanoseconds
    firm.proceed()


def test_heartbeats_are_withheld_until_the_fault_goes():
    rig, firm = staged(Fault(Kind.WITHHOLD_HEARTBEATS))
    rig.wait(3 * SECOND)
    assert firm.read() == []
    firm.session.handler.faults = None
    rig.wait(1)
    assert names(firm.read()) == ["Server Heartbeat"]


def test_each_reply_waits_for_its_own_delay():
    rig, firm = staged(Fault(Kind.DELAY_REPLIES, delay_ns=DELAY_NS))
    assert firm.order("first") == []
    assert firm.link.wakes[-1] == DELAY_NS
    later(rig, firm, DELAY_NS - 1)
    assert firm.order("second") == []
    later(rig, firm, 1)
    assert [each["ClOrdID"] for each in firm.read()] == ["first"]
    later(rig, firm, DELAY_NS - 1)
    assert [each["ClOrdID"] for each in firm.read()] == ["second"]


def test_a_delayed_logout_is_written_before_the_connection_closes():
    rig, firm = staged(Fault(Kind.DELAY_REPLIES, delay_ns=DELAY_NS))
    assert firm.send("Logout Request") == []
    assert not firm.link.closed
    later(rig, firm, DELAY_NS)
    assert (names(firm.read()), firm.link.closed) == (["Logout"], True)


def test_one_byte_is_written_after_each_gap():
    rig, firm = staged(Fault(Kind.BYTE_AT_A_TIME))
    before = len(firm.link.written)
    firm.receive(firm.order_frame("one"))
    sizes = []
    while firm.link.wakes or firm.link.called:
        firm.link.wakes.clear()
        later(rig, firm, BYTE_GAP_NS)
        firm.proceed()
        sizes.append(len(firm.link.written) - before)
    assert sizes == list(range(1, len(sizes) + 1))
    assert names(firm.read()) == ["Order Acknowledgment"]


def test_what_is_held_back_counts_towards_the_limit_of_unsent_bytes():
    limits = {"limits": {"unsent_bytes": 256 * 1024}}
    _, firm = staged(Fault(Kind.DELAY_REPLIES, delay_ns=DELAY_NS), tables=limits)
    for batch in range(3):
        firm.receive(b"".join(firm.order_frame(f"{batch}-{number}") for number in range(500)))
    assert firm.link.aborted


def test_a_port_whose_faults_are_spent_is_back_on_the_fast_path():
    _, firm = staged(Fault(Kind.REJECT_ORDER, reason="A"))
    assert names(firm.order("one")) == ["Order Rejected"]
    assert firm.session.handler.faults is None
