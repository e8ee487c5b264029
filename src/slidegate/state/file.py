"""The state file as SQLite holds it: tables of checksummed rows, and a format version."""

import os
import sqlite3
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Final

from slidegate.inputs.errors import InputError

APPLICATION_ID: Final = int.from_bytes(b"SLGT")
# Format 2 gives each lockout a row, and adds keys that have defaults. A file of format 1 becomes one as it is opened.
FORMAT_VERSION: Final = 2

TABLES: Final = ("exchange", "ports", "classes", "instruments", "books", "orders", "messages")
# Rows are read back in the order that they were first written, which for messages and instruments matters.
_TABLE: Final = "CREATE TABLE {} (key TEXT NOT NULL UNIQUE, body BLOB NOT NULL, checksum INTEGER NOT NULL)"
_PUT: Final = (
    "INSERT INTO {} VALUES (?, ?, ?) ON CONFLICT (key) DO UPDATE SET body = excluded.body, checksum = excluded.checksum"
)

# What a disk without room can cause, besides SQLITE_FULL.
_FAILED_WRITES: Final = (sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_FSYNC, sqlite3.SQLITE_IOERR_SHMSIZE)

Row = tuple[str, bytes]


def damaged(path: Path, how: str) -> InputError:
    return InputError(f"{path}: the state file is corrupt ({how}). Restore it from a copy, or start with a new file")


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turns SQLite's errors into ones that name the file and say what to do."""
    try:
        yield
    except sqlite3.Error as error:
        exact = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT)
        code = exact & 0xFF
        if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise InputError(f"{path}: the state file is in use by another server") from None
        if code == sqlite3.SQLITE_NOTADB:
            raise InputError(f"{path}: not a slidegate state file, or a corrupt one") from None
        if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_ERROR):
            raise damaged(path, str(error)) from None
        if code == sqlite3.SQLITE_FULL or exact in _FAILED_WRITES:
            raise InputError(
                f"{path}: cannot write the state file ({error}); is the disk full? It holds all that was acknowledged"
            ) from None
        raise InputError(f"{path}: cannot use it as a state file: {error}") from None


def _check_writable(path: Path) -> None:
    """SQLite would open it for reading, leave read-only files beside it, and then report an I/O error."""
    real = path.resolve()
    for each, what in (
        (real, "the state file"),
        (real.parent, "its folder, where SQLite keeps its log,"),
        (Path(f"{real}-wal"), f"its log, {real.name}-wal,"),
    ):
        if os.path.exists(each) and not os.access(each, os.W_OK):
            raise InputError(f"{path}: {what} is read-only; make it writable, or use a copy")


def _checksum(key: str, body: bytes) -> int:
    return zlib.crc32(body, zlib.crc32(key.encode()))


class Reader:
    """Opens read-only, so that a file that turns out not to fit is left exactly as it was."""

    def __init__(self, path: Path) -> None:
        _check_writable(path)
        self._path = path
        self._database = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True, timeout=0)

    def close(self) -> None:
        self._database.close()

    def has_state(self) -> bool:
        """False for an empty database. Anything but a sound state file of a known version is an error."""
        application, version = (self._one(f"PRAGMA {name}") for name in ("application_id", "user_version"))
        if application != APPLICATION_ID:
            if application or self._one("SELECT count(*) FROM sqlite_master"):
                raise InputError(f"{self._path}: is a database, but not a slidegate state file")
            return False
        if version not in range(1, FORMAT_VERSION + 1):
            raise InputError(f"{self._path}: has state format {version}; this slidegate reads up to {FORMAT_VERSION}")
        if self._one("PRAGMA integrity_check(1)") != "ok":
            raise damaged(self._path, "SQLite's integrity check failed")
        return True

    def rows(self, table: str) -> Iterator[Row]:
        for key, body, checksum in self._database.execute(f"SELECT key, body, checksum FROM {table} ORDER BY rowid"):
            if not isinstance(key, str) or not isinstance(body, bytes) or _checksum(key, body) != checksum:
                raise damaged(self._path, f"a row of {table} fails its checksum")
            yield key, body

    def _one(self, query: str) -> object:
        return self._database.execute(query).fetchone()[0]


class Writer:
    """Holds the file's lock from opening to closing."""

    def __init__(self, path: Path) -> None:
        _check_writable(path)
        self._database = sqlite3.connect(path, timeout=0, isolation_level=None)
        try:
            # NORMAL hands each commit to the operating system: safe against a kill, and consistent after a power cut.
            for pragma in ("locking_mode = EXCLUSIVE", "journal_mode = WAL", "synchronous = NORMAL"):
                self._database.execute(f"PRAGMA {pragma}")
            with self.transaction():
                if not self._database.execute("PRAGMA application_id").fetchone()[0]:
                    self._create()
                self._database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        except sqlite3.Error:
            self.close()
            raise

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self._database.execute("BEGIN IMMEDIATE")
        with self._database:
            yield

    def put(self, table: str, rows: list[Row]) -> None:
        if rows:
            self._database.executemany(_PUT.format(table), [(key, body, _checksum(key, body)) for key, body in rows])

    def delete(self, table: str, keys: Iterable[str]) -> None:
        self._database.executemany(f"DELETE FROM {table} WHERE key = ?", [(key,) for key in keys])

    def copy_to(self, path: Path) -> None:
        # Our lock shuts out every other connection, and closing a second descriptor would release it.
        with closing(sqlite3.connect(path)) as copy:
            self._database.backup(copy)

    def clear(self) -> None:
        for table in TABLES:
            self._database.execute(f"DELETE FROM {table}")

    def _create(self) -> None:
        for table in TABLES:
            self._database.execute(_TABLE.format(table))
        self._database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
