from decimal import Decimal

import pytest

from slidegate.client import ClientError, Disconnected, LoginRefused, OrderClient, Quote
from slidegate.client.replies import decode, encode
from slidegate.wire.boe3 import BOE3
from tests.server.running import SERIES, client_of, names, server_for

ON_UNIT_2 = "000101"
UNITIZED = {"protocol": "boe3", "unit": 1, "secondary": 0, "cancel_on_disconnect": "none"}
LOGIN = {"venue": "bzx-options", "session_sub_id": "0001", "username": "FRMA", "password": "secret"}


def boe3(server, user="CNVA", listener="boe3", **options):
    return client_of(server, user, listener, protocol="boe3", **options)


def ids(replies):
    return [reply["ClOrdID"] for reply in replies]


@pytest.mark.parametrize("short", [False, True])
async def test_an_order_is_modified_traded_and_cancelled(short):
    async with server_for() as server, boe3(server) as firm, client_of(server, "FRMB") as other:
        order = await firm.modify(await firm.new_order(SERIES, "buy", 10, "1.00", short=short), 8, "1.01")
        acknowledged, modified = await firm.receive_all()
        await other.new_order(SERIES, "sell", 3, "1.01")
        fill = await firm.receive("Order Execution", LastPx="1.01")
        await firm.cancel(order)
        assert names(await firm.receive_all()) == ["Order Cancelled"]
    assert (acknowledged["Price"], modified["ClOrdID"], fill["LeavesQty"]) == (Decimal("1.00"), order, 5)


@pytest.mark.parametrize("short", [False, True])
async def test_quotes_and_a_mass_cancel(short):
    async with server_for() as server, boe3(server, "MMKC") as maker:
        await maker.quote_update([Quote(SERIES, "buy", 5, "1.00"), Quote(SERIES, "sell", 5, "1.05")], short=short)
        assert all(row["OrderID"] for row in (await maker.receive("Quote Update Acknowledgment"))["Quotes"])
        cancel = await maker.mass_cancel()
        assert (await maker.receive("Mass Cancel Acknowledgment", MassCancelID=cancel))["CancelledOrderCount"] == 2


async def test_a_purge_locks_out_until_a_reset():
    async with server_for() as server, boe3(server, "UNTA") as firm, boe3(server, "PRGB") as risk:
        for group in (7, 8):
            await firm.new_order(SERIES, "buy", 1, "1.00", CustomGroupID=group)
        await firm.receive_all()
        await risk.purge(groups=[7])
        await risk.purge(ClearingFirm="FRMA", MassCancelInst="FSL")
        counts = [(each.name, each["CancelledOrderCount"]) for each in await risk.receive_all()]
        assert counts == [("Purge Acknowledgment", 1)] * 2
        await firm.receive("Order Rejected", ClOrdID=await firm.new_order(SERIES, "buy", 1, "1.00"))
        reset = await firm.reset_risk(ClearingFirm="FRMA")
        assert (await firm.receive(RiskStatusID=reset))["RiskResetResult"] == "Y"
        await firm.receive("Order Acknowledgment", ClOrdID=await firm.new_order(SERIES, "buy", 1, "1.00"))


@pytest.mark.parametrize("short", [False, True])
async def test_complex_orders_trade_across_the_versions(short):
    legs = [(SERIES, "buy", 1), ("000003", "sell", 2)]
    async with server_for("c1-options") as server, boe3(server) as buyer, client_of(server, "FRMB") as seller:
        (symbol,) = {
            (await each.receive(ClOrdID=await each.new_complex_instrument(legs)))["Symbol"] for each in (buyer, seller)
        }
        await buyer.new_complex_order(symbol, "buy", 3, "-0.10", open_close="OC", short=short)
        assert (await buyer.receive("Order Acknowledgment"))["Price"] == Decimal("-0.10")
        await seller.new_complex_order(symbol, "sell", 3, "-0.10", open_close="OO")
        for each in (buyer, seller):
            assert (await each.receive("Order Execution", Symbol=symbol))["LastPx"] == Decimal("-0.10")


async def test_each_replay_instruction_decides_about_the_units_left_out():
    async with server_for(first_port={"protocol": "boe3", "cancel_on_disconnect": "none"}) as server:

        async def replayed(**options):
            async with boe3(server, "FRMA", **options) as again:
                assert again.last_seen == {1: 2, 2: 1}
                return sorted(ids(again.replayed))

        async with boe3(server, "FRMA", last_seen={}) as firm:
            assert firm.last_seen == {1: 0, 2: 0}
            for name, symbol in (("a", SERIES), ("b", SERIES), ("c", ON_UNIT_2)):
                await firm.new_order(symbol, "buy", 1, "1.00", ClOrdID=name)
        assert await replayed() == []
        assert await replayed(replay="R") == ["a", "b", "c"]
        assert await replayed(last_seen={1: 1}) == ["b", "c"]
        assert await replayed(last_seen={1: 1}, replay="S") == ["b"]
        assert await replayed(last_seen={1: 2, 2: 0}, replay="F") == ["c"]
        with pytest.raises(LoginRefused, match=r"\(X\).*unit 2"):
            await replayed(last_seen={1: 1}, replay="F")


async def test_version_2_can_skip_the_units_left_out_too():
    async with server_for(first_port={"cancel_on_disconnect": "none"}) as server:
        async with client_of(server) as firm:
            for symbol in (SERIES, ON_UNIT_2):
                await firm.new_order(symbol, "buy", 1, "1.00", ClOrdID=symbol)
        async with client_of(server, last_seen={2: 0}, replay="S") as again:
            assert (ids(again.replayed), again.last_seen) == ([ON_UNIT_2], {1: 1, 2: 1})


async def test_what_is_too_much_to_replay_comes_from_the_inactive_address():
    async with server_for(first_port=UNITIZED) as server:
        async with boe3(server, "FRMA") as firm:
            sent = [await firm.new_order(SERIES, "buy", 1, "1.00") for _ in range(1001)]
        with pytest.raises(LoginRefused, match=r"\(R\)"):
            await boe3(server, "FRMA", last_seen={}).__aenter__()
        async with boe3(server, "FRMA", "boe3-secondary:FRMA:0001", replay="D") as deep:
            with pytest.raises(ClientError, match="deep replay takes no request"):
                await deep.receive_all()
            await deep.logout()
        assert ids(deep.replayed) == sent
        async with boe3(server, "FRMA", last_seen=deep.last_seen, replay="F") as again:
            await again.cancel(sent[0])
            assert (again.replayed, names(await again.receive_all())) == ([], ["Order Cancelled"])


async def test_sequence_0_uses_up_a_number_and_a_logout_has_its_reason():
    async with server_for() as server, boe3(server) as firm:
        await firm.send("Cancel Order", sequence=0, OrigClOrdID="first")
        await firm.cancel("second")
        assert ids(await firm.receive_all()) == ["first", "second"]
        await firm.send("Cancel Order", sequence=3, OrigClOrdID="late")
        with pytest.raises(Disconnected, match=r"logged out \(!\): SequenceNumber 3 is not above 3"):
            await firm.receive()


@pytest.mark.parametrize(("protocol", "listener", "answer"), [("boe2", "boe3", 3), ("boe3", "boe", 2)])
async def test_the_wrong_listener_is_named(protocol, listener, answer):
    async with server_for() as server:
        with pytest.raises(Disconnected, match=f"answered in BOE {answer}: check the address"):
            await client_of(server, "CNVA", listener, protocol=protocol).__aenter__()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"protocol": 3}, "protocol must be boe2 or boe3"),
        ({"protocol": "boe3", "venue": "bzx-equities"}, "bzx-equities takes boe2"),
        ({"protocol": "boe3", "returns": {"Order Execution": ["FeeCode"]}}, "BOE 3 has no optional fields"),
        ({"replay": "D"}, "R or S over BOE 2"),
    ],
)
def test_a_login_that_the_version_lacks_is_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        OrderClient("127.0.0.1:1", **LOGIN | options)


async def test_a_message_of_the_other_version_is_refused():
    async with server_for() as server, client_of(server) as old, boe3(server) as new:
        with pytest.raises(ValueError, match="only BOE 3 has a short New Order"):
            await old.new_order(SERIES, "buy", 1, "1.00", short=True)
        with pytest.raises(ValueError, match="no BOE 3 reply is named 'User Modify Rejected'"):
            await new.receive("User Modify Rejected")


def test_a_superseded_layout_has_its_prices_too():
    order = decode(BOE3, encode(BOE3, "New Complex Order (1.0.10)", 1, {"Price": "-1.25"}))
    assert (order.name, order["Price"]) == ("New Complex Order (1.0.10)", Decimal("-1.25"))
