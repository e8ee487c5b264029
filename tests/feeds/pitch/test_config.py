import pytest

from slidegate.inputs.errors import InputError
from tests.server.running import market

LOGIN = {"session_sub_id": "1", "username": "FEED", "password": "pw"}


def pitch(**keys):
    return market(pitch={"destination": "localhost:30001"} | keys).pitch


@pytest.mark.parametrize(
    ("keys", "problem"),
    [
        ({"destination": "30001"}, "pitch.destination: '30001' is not ADDRESS:PORT"),
        ({"destination": "127.0.0.1:65536"}, "is not ADDRESS:PORT"),
        ({"destination_b": "feed.example:1"}, "pitch.destination_b: 'feed.example' is not an IPv4 address"),
        ({"gap_destination": "0.0.0.0:1"}, "not the address of a host or a multicast group"),
        ({"interface": "239.1.1.1"}, "is a multicast group"),
        ({"ttl": 1}, "ttl needs interface"),
        ({"destinaton": ""}, 'did you mean "destination"'),
        ({"unit": [{"unit": 1}, {"unit": 1}]}, "a unit is given twice"),
        ({"unit": [{"unit": 3}]}, r"pitch.unit\[1\].unit: is 3, but the units are 1 to 2"),
        ({"spin_listen": 65535}, "pitch.spin_listen: leaves no room for 2 TCP ports"),
        ({"complex": {"destination": "127.0.0.1:30001"}}, "both go to 127.0.0.1:30001"),
        ({"complex": {"destination": "127.0.0.1:2", "unit": [{"unit": 3}]}}, r"pitch.complex.unit\[1\]"),
        ({"login": [LOGIN, LOGIN]}, "a login is given twice"),
    ],
)
def test_a_bad_table_is_refused_by_key(keys, problem):
    with pytest.raises(InputError, match=problem):
        pitch(**keys)


def test_a_unit_overrides_the_table():
    config = pitch(spin_listen=18000, unit=[{"unit": 1, "spin_listen": 0, "destination_b": "127.0.0.2:5"}])
    assert config.destinations() == {"pitch": "127.0.0.1:30001", "pitch-b:1": "127.0.0.2:5"}
    assert config.listeners("", 2) == {"gap": (None, 17003), "spin:1": (0, 17201), "spin:2": (18001, 17202)}
