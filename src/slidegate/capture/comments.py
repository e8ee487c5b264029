"""The comments of a pcapng capture, wherever they stand.

    title = next((each.text for each in read_comments("day.pcapng.zst") if each.text.startswith("...")), None)

To meet them among the frames, give `traffic.read_traffic` an `on_comment`.
"""

from collections.abc import Iterator

from slidegate.capture.events import Chunk, Comment
from slidegate.capture.files.paths import Paths, files_at
from slidegate.capture.files.sources import Source
from slidegate.capture.pcap import NotACapture
from slidegate.inputs.errors import InputError


def read_comments(paths: Paths) -> Iterator[Comment]:
    """Those of every section, interface and packet, in order and as they are taken. Other formats have none.

    mergecap keeps the section comments of its first file only, and adds text of its own to them.
    """
    for file in files_at(paths):
        source = Source(file.pieces)
        try:
            for item in source:
                if isinstance(item, Comment):
                    yield item
                elif isinstance(item, Chunk):
                    break
        except NotACapture as error:
            raise InputError(f"{file.name}: {error}") from None
