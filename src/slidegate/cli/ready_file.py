"""The ready file. Its server holds a lock on it, which tells it from one that a killed server left behind."""

import json
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from slidegate.inputs.errors import InputError


class ReadyFile:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._held: BinaryIO | None = None

    def remove_stale(self) -> None:
        """A ready file must never be there without its server; but a file that is not one is not ours to delete."""
        path = self._path
        not_ours = InputError(f"{path} is there already, and is not a ready file")
        try:
            # Opening a named pipe would wait for a writer.
            if path.exists() and not path.is_file():
                raise not_ours
            with path.open("rb") as file:
                text = file.read()
                if text.strip() and "boe" not in json.loads(text):
                    raise not_ours
                if not _lock(file):
                    raise InputError(f"{path}: the ready file is in use by another server")
            path.unlink()
        except FileNotFoundError:
            pass
        except OSError as error:
            raise InputError(f"cannot replace {path}: {error.strerror}") from None
        except (ValueError, TypeError):
            raise not_ours from None

    def write(self, addresses: dict[str, str]) -> None:
        """It appears whole, and already locked."""
        draft = self._path.with_name(f".{self._path.name}.{os.getpid()}.draft")
        try:
            draft.write_text(json.dumps(addresses) + "\n")
            # Windows has no such lock, and cannot rename an open file.
            if sys.platform != "win32":
                self._held = draft.open("rb")
                _lock(self._held)
            draft.replace(self._path)
        except OSError as error:
            with suppress(OSError):
                draft.unlink()
            raise InputError(f"cannot write {self._path}: {error.strerror}") from None

    def remove(self) -> None:
        """Call it after `write`. A harness may have given the name to another server meanwhile."""
        with suppress(OSError):
            if self._held is None or os.path.samestat(os.fstat(self._held.fileno()), self._path.stat()):
                self._path.unlink()
        if self._held is not None:
            self._held.close()


def _lock(file: BinaryIO) -> bool:
    """False if another server holds it. Where there are no locks, none does."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            return not isinstance(error, BlockingIOError)
    return True
