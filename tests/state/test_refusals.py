import random
import sqlite3
from contextlib import closing

import pytest

from slidegate.inputs.errors import InputError
from tests.gateway.rig import CLASSES, PASSWORD
from tests.state.kept import contents, crash, kept


@pytest.fixture(params=["killed", "stopped"])
def path(request, tmp_path):
    """A state file with open orders on both units."""
    rig = kept(tmp_path / "state.db")
    a = rig.login("A")
    for number in range(40):
        a.order(f"o{number}", Symbol=["000001", "000004"][number % 2])
    copy = crash(tmp_path / "state.db")
    rig.writer.close()
    return copy if request.param == "killed" else tmp_path / "state.db"


def refused(path, *settings):
    before = contents(path)
    with pytest.raises(InputError) as error:
        kept(path, *settings)
    assert contents(path) == before
    assert str(error.value).startswith(f"{path}: ")
    return str(error.value)


def first_class(**changes):
    return {"class": [CLASSES[0] | changes, *CLASSES[1:]]}


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (["c1-options"], "it is of bzx-options, and the config says c1-options"),
        (["bzx-options", {"port": [{"username": "B", "session_sub_id": "0001", "password": PASSWORD}]}], "port A:0001"),
        (["bzx-options", {"class": CLASSES[1:]}], "open orders in 000001"),
        (["bzx-options", {"class": CLASSES[:2]}], "unit 2"),
        (["bzx-options", first_class(ticks="non-penny")], "its ticks was penny, not non-penny"),
        (["bzx-options", first_class(unit=2)], "its unit was 1, not 2"),
        (["bzx-options", first_class(series=[{"symbol": "000001", "osi": "XYZ310118C00050000"}])], "another meaning"),
    ],
)
def test_a_config_that_no_longer_fits_is_named(path, settings, cause):
    message = refused(path, *settings)
    assert "does not fit the config" in message
    assert cause in message


def test_a_config_may_lose_what_has_no_state_and_gain_anything(path):
    rig = kept(path, tables={"class": [CLASSES[2], CLASSES[0]]}, C={})
    assert len(rig.exchange.ports[0].orders) == 40


def test_a_file_that_is_not_a_database(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("my notes\n" * 100)
    assert "not a slidegate state file" in refused(path)


def test_a_database_of_something_else(tmp_path):
    with closing(sqlite3.connect(tmp_path / "other.db")) as database:
        database.execute("CREATE TABLE customers (name)")
    assert "not a slidegate state file" in refused(tmp_path / "other.db")


def test_a_folder_that_is_not_there(tmp_path):
    assert "cannot use it as a state file" in refused(tmp_path / "nowhere" / "state.db")


def test_an_empty_file_is_a_new_one(tmp_path):
    (tmp_path / "empty.db").touch()
    kept(tmp_path / "empty.db").writer.close()
    assert (tmp_path / "empty.db").stat().st_size > 0


def test_a_file_that_is_in_use(tmp_path):
    first = kept(tmp_path / "state.db")
    with pytest.raises(InputError, match="in use by another server"):
        kept(tmp_path / "state.db")
    assert first.login("A").order("o")[0]["message"] == "Order Acknowledgment"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("PRAGMA user_version = 3", "has state format 3; this slidegate reads up to 2"),
        ("UPDATE orders SET body = CAST(replace(body, '100', '900') AS BLOB)", "a row of orders fails its checksum"),
        ("DELETE FROM messages WHERE rowid = 3", "messages of port A:0001 are missing"),
        ("DELETE FROM messages WHERE rowid = 40", "messages of port A:0001 are missing"),
        ("DELETE FROM exchange", "corrupt"),
        ("DELETE FROM books", "corrupt"),
        ("DROP TABLE orders", "corrupt"),
    ],
)
def test_a_file_that_was_changed(path, change, cause):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute(change)
    assert cause in refused(path)


def test_damage_anywhere_is_refused_or_harmless(tmp_path):
    rig = kept(tmp_path / "state.db")
    a = rig.login("A")
    for number in range(60):
        a.order(f"o{number}")
    rig.writer.close()
    sound, chance, refusals = (tmp_path / "state.db").read_bytes(), random.Random(5), 0
    for trial in range(40):
        at = chance.randrange(len(sound) - 16)
        damaged = sound[: at + 1] if trial % 8 == 0 else sound[:at] + chance.randbytes(16) + sound[at + 16 :]
        path = tmp_path / f"{trial}.db"
        path.write_bytes(damaged)
        try:
            restored = kept(path)
        except InputError:
            refusals += 1
            assert path.read_bytes() == damaged
        else:
            assert restored.exchange.ports[0].orders == rig.exchange.ports[0].orders
            assert restored.exchange.unit(1).stream(0).after(0) == rig.exchange.unit(1).stream(0).after(0)
    assert refusals > 10


def test_nothing_is_stored_or_answered_after_a_batch_that_did_not_fit(tmp_path):
    rig = kept(tmp_path / "state.db")
    a = rig.login("A")
    a.order("kept")
    database = rig.writer._database
    database.execute("PRAGMA max_page_count = 1")
    with pytest.raises(InputError, match="is the disk full"):
        a.send_bytes(b"".join(a.order_frame(f"o{number}") for number in range(100)))
    database.execute("PRAGMA max_page_count = 100000")
    assert a.order("later") == []
    rig.writer.close()
    assert [name.rstrip(b"\0") for name in kept(tmp_path / "state.db").exchange.ports[0].orders] == [b"kept"]


@pytest.mark.parametrize(("locked", "named"), [("", "the state file is read-only"), ("..", "its folder")])
def test_a_read_only_file_or_folder_is_not_a_full_disk(path, locked, named, monkeypatch):
    # Permissions would not stop root.
    monkeypatch.setattr("os.access", lambda each, mode: each != (path / locked).resolve())
    before = sorted(path.parent.iterdir())
    assert named in refused(path)
    assert sorted(path.parent.iterdir()) == before
