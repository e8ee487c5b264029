import pytest

from tests.exchange.both_versions import outcomes
from tests.gateway.rig import SECOND, Rig


@pytest.mark.parametrize("together", [False, True])
def test_the_timers_of_two_classes_run_in_one_order_however_the_input_was_cut(together):
    rig = Rig()
    a, expires = rig.login(), {"TimeInForce": "6", "ExpireTime": rig.time.now_ns + SECOND // 2}
    frames = [
        a.order_frame("day"),
        a.order_frame("NKL", Symbol=rig.neighbour, **expires),
        a.order_frame("XYZ", **expires),
    ]
    for data in [b"".join(frames)] if together else frames:
        a.send_bytes(data)
    rig.wait(SECOND // 2)
    assert outcomes(a.read()) == ["NKL cancelled X", "XYZ cancelled X"]
