"""The server that `slidegate load` starts when it has no target: `slidegate serve`, tied to the command's life.

The command holds the only writing end of the server's standard input. However the command ends, that closes.
"""

import json
import os
import runpy
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable

START_WAIT_S: Final = 60
STOP_WAIT_S: Final = 3
_CONFIG: Final = "market.toml"
_READY: Final = "ready.json"
_LOG: Final = "server.log"


@dataclass(frozen=True)
class OwnServer:
    process: "subprocess.Popen[bytes]"
    folder: Path

    def addresses(self) -> dict[str, str]:
        deadline_s = time.monotonic() + START_WAIT_S
        while not (self.folder / _READY).exists():
            if self.process.poll() is not None:
                raise InputError(self.last_words())
            if time.monotonic() > deadline_s:
                raise InputError(f"the server did not start in {START_WAIT_S} s")
            time.sleep(0.02)
        found: dict[str, str] = json.loads((self.folder / _READY).read_text())
        return found

    def last_words(self) -> str:
        """Why it has stopped, or nothing if it has not."""
        try:
            status = self.process.wait(0.5)
        except subprocess.TimeoutExpired:
            return ""
        last = (self.folder / _LOG).read_text(errors="replace").strip().rpartition("\n")[2]
        return f"the server stopped with status {status}; the last line of its log: {printable(last)}"


@contextmanager
def own_server(config: str) -> Iterator[OwnServer]:
    folder = Path(tempfile.mkdtemp(prefix="slidegate-load-"))
    try:
        (folder / _CONFIG).write_text(config)
        with (folder / _LOG).open("wb") as log:
            # In a session of its own, Ctrl-C does not stop it under the ports that are still logging out.
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(folder)],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=log,
                start_new_session=True,
            )
        try:
            yield OwnServer(process, folder)
        finally:
            try:
                with suppress(subprocess.TimeoutExpired):
                    process.communicate(timeout=STOP_WAIT_S)
            finally:
                process.kill()
                process.wait()
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _stop_with_the_command(folder: Path) -> None:
    os.read(sys.stdin.fileno(), 1)
    shutil.rmtree(folder, ignore_errors=True)
    # It holds nothing that is worth an orderly stop.
    os._exit(0)


def _serve(folder: Path) -> None:
    threading.Thread(target=_stop_with_the_command, args=(folder,), daemon=True).start()
    sys.argv[1:] = ["serve", "--config", str(folder / _CONFIG), "--ready-file", str(folder / _READY)]
    runpy.run_module("slidegate", run_name="__main__")


if __name__ == "__main__":
    _serve(Path(sys.argv[1]))
