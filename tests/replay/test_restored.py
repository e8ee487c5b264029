"""A recording that begins on restored state holds that state."""

import pytest

from slidegate.inputs.errors import InputError
from slidegate.recording.recorder import recorder
from slidegate.replay.command import Options, replay
from slidegate.server import Server
from slidegate.state.service import keeper
from tests.replay.captures import differences, report_of
from tests.server.running import SERIES, client_of, feed_of, market


async def recorded_after_a_restart(tmp_path, cancel_on_disconnect):
    config = market(first_port={"cancel_on_disconnect": cancel_on_disconnect})
    state, path = tmp_path / "market.db", tmp_path / "second.pcapng"
    async with Server(config, services=[keeper(state)]) as server, client_of(server) as a, feed_of(server) as feed:
        await feed.quote(SERIES, "1.00", "1.01")
        await a.new_order(SERIES, "buy", 10, "1.02", RoutingInst="B")
        await a.receive("Order Acknowledgment")
    async with Server(config, services=[keeper(state), recorder(path)]) as server, client_of(server, "FRMB") as b:
        await b.new_order(SERIES, "sell", 10, "0.99")
        await b.receive("Order Acknowledgment")
    return config, path


def aimed_at(server):
    return {"target": server.addresses["boe"], "nbbo": server.addresses["nbbo"]}


async def test_away_quotes_alone_need_no_state_file_at_the_target(tmp_path):
    config, path = await recorded_after_a_restart(tmp_path, "all")
    async with Server(config) as server:
        reports = [await report_of(path), await report_of(path, **aimed_at(server))]
    assert [(each["matched"], differences(each)) for each in reports] == [(2, [])] * 2


async def test_a_restored_order_trades_again_here_and_at_a_server_on_the_saved_state(tmp_path):
    config, path = await recorded_after_a_restart(tmp_path, "none")
    assert differences(await report_of(path)) == []
    async with Server(config) as empty:
        report = await report_of(path, **aimed_at(empty))
    assert differences(report)
    assert "--save-state" in report["notes"][-1]
    saving = Options([str(path)], save_state=tmp_path / "saved.db")
    await replay(saving)
    async with Server(config, services=[keeper(saving.save_state)]) as server:
        assert differences(await report_of(path, **aimed_at(server))) == []
    with pytest.raises(InputError, match="File exists"):
        await replay(saving)
