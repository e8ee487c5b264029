"""Nothing is written to a client before the observers have committed what caused it."""

from collections.abc import Callable

from librt.strings import BytesWriter


class Outbox:
    """One connection's messages, held until the exchange flushes. `write` is called even if there are none."""

    def __init__(self, waiting: list["Outbox"], write: Callable[[bytes], None]) -> None:
        self.data = BytesWriter()
        self._waiting = waiting
        self._listed = False
        self._write = write

    def put(self, frame: bytes) -> None:
        self.data.write(frame)
        self.enlist()

    def enlist(self) -> None:
        if not self._listed:
            self._listed = True
            self._waiting.append(self)

    def flush(self) -> None:
        data = self.data.getvalue()
        self.data = BytesWriter()
        self._listed = False
        self._write(data)
