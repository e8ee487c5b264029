import json

import pytest

from slidegate.cli.ready_file import ReadyFile
from slidegate.inputs.errors import InputError

FIRST, SECOND = {"boe": "127.0.0.1:1"}, {"boe": "127.0.0.1:2"}


def test_a_second_start_leaves_the_file_of_a_running_server(tmp_path):
    path = tmp_path / "ready.json"
    first = ReadyFile(path)
    first.write(FIRST)
    with pytest.raises(InputError, match="in use by another server"):
        ReadyFile(path).remove_stale()
    assert json.loads(path.read_text()) == FIRST
    first.remove()
    assert list(tmp_path.iterdir()) == []


def test_a_server_that_stops_leaves_the_file_of_the_one_that_took_its_name(tmp_path):
    path = tmp_path / "ready.json"
    first, second = ReadyFile(path), ReadyFile(path)
    first.write(FIRST)
    path.unlink()
    second.remove_stale()
    second.write(SECOND)
    first.remove()
    assert json.loads(path.read_text()) == SECOND
    second.remove()
