from slidegate.capture.datagrams import read_datagrams
from tests.capture.building import T0, pcap, session, udp


def test_datagrams_come_whole_with_their_times_and_ends_and_the_rest_is_reported(tmp_path):
    first, second = tmp_path / "a.pcap", tmp_path / "b.pcap"
    first.write_bytes(pcap([udp(b"one"), *session()]))
    second.write_bytes(pcap([udp(bytes(100)), udp(b"two")], snap=80))
    problems, sizes = [], []
    found = read_datagrams([first, second], problems.append, sizes.append)
    assert [(time, str(source), str(group), payload) for time, source, group, payload in found] == [
        (T0, "10.0.0.2:10100", "239.1.2.3:30001", b"one"),
        (T0 + 1000, "10.0.0.2:10100", "239.1.2.3:30001", b"two"),
    ]
    assert [each.kind for each in problems] == ["snapped packet"]
    assert sum(sizes) == first.stat().st_size + second.stat().st_size
