"""A few seeds, and a planted fault for each check. `tools/simulate` runs many more."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from slidegate.wire.pitch.framing import block, messages_in, read_header
from slidegate.wire.pitch.layouts import EQUITIES
from tests.simulation.__main__ import main
from tests.simulation.checks import Broken
from tests.simulation.simulation import Plant, Simulation

STEPS = 200
EQUITIES_SEEDS = (4, 5, 6, 11, 12, 13)


@pytest.mark.parametrize("seed", range(7))
def test_each_venue_comes_through_a_seed(seed):
    simulation = Simulation(seed).run(STEPS)
    assert simulation.faults.total() > 15
    assert simulation.done["fills"] > 10


def test_a_seed_gives_the_same_bytes_in_a_process_with_other_hashes():
    other = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    printed = subprocess.check_output(
        [sys.executable, "-m", "tests.simulation", "3", "--steps", str(STEPS)],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"PYTHONHASHSEED": other},
        text=True,
    )
    assert f"passed: {Simulation(3).run(STEPS).digest.hexdigest()}" in printed


class LosesAMessage(Plant):
    def heard(self, ledger, frame):
        return None if ledger.dialect.decode(frame)["sequence"] == 5 else frame


class ReplaysAnotherTime(Plant):
    def heard(self, ledger, frame):
        message = ledger.dialect.decode(frame)
        if 0 < message["sequence"] <= len(ledger.streams[message["unit"]]):
            time_ns = message["TransactionTime"]
            return frame.replace(time_ns.to_bytes(8, "little"), (time_ns + 1).to_bytes(8, "little"))
        return frame


class GivesOneSideAnotherPrice(Plant):
    def heard(self, ledger, frame):
        price = ledger.dialect.decode(frame).get("LastPx")
        if price and ledger.port == "A:0001":
            return frame.replace(price.to_bytes(8, "little"), (price + 100).to_bytes(8, "little"))
        return frame


class PublishesNoDeletes(Plant):
    def published(self, datagram):
        _, unit, sequence = read_header(datagram)
        delete = EQUITIES.messages["Delete Order"].type
        messages = [each[:1] + b"\xfe" + each[2:] if each[1] == delete else each for each in messages_in(datagram)]
        return block(unit, sequence, messages)


class ForgetsAnOrder(Plant):
    def left_behind(self, state_file):
        with closing(sqlite3.connect(state_file, isolation_level=None)) as database:
            database.execute("DELETE FROM orders WHERE rowid = (SELECT max(rowid) FROM orders)")


class ForgetsEverything(Plant):
    def left_behind(self, state_file):
        for each in state_file.parent.iterdir():
            each.unlink()


@pytest.mark.parametrize(
    ("plant", "check"),
    [
        (LosesAMessage(), "gap"),
        (ReplaysAnotherTime(), "replay"),
        (GivesOneSideAnotherPrice(), "fills"),
        (PublishesNoDeletes(), "books"),
        (ForgetsEverything(), "lost"),
        (ForgetsAnOrder(), "twin"),
    ],
    ids=lambda each: each if isinstance(each, str) else type(each).__name__,
)
def test_a_planted_fault_is_caught_by_its_check(plant, check):
    def caught_by(seed):
        try:
            Simulation(seed, plant).run(STEPS)
        except Broken as broken:
            return broken.check
        return None

    # In one seed the fault may do no harm, or another check may see it first.
    assert check in map(caught_by, EQUITIES_SEEDS)


def test_a_failure_is_reported_with_the_command_that_repeats_it(capsys):
    assert main(["--first", "5", "--faults", "1"], LosesAMessage()) == 1
    failure, advice, *_ = capsys.readouterr().out.splitlines()
    assert failure.startswith("Seed 5 (byx-equities) FAILED at step")
    assert main(advice.partition("tools/simulate")[2].split(), LosesAMessage()) == 1
    assert failure in capsys.readouterr().out.splitlines()
