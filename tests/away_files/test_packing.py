import bz2
import gzip
import io
import lzma
import os
import threading
import zipfile
from random import Random

import pytest

from slidegate.away_files import read_away, sorting
from slidegate.away_files.packing import zstd
from slidegate.config import builtin
from slidegate.inputs.errors import InputError

TABLE = b"time,symbol,bid,ask\n0,000001,1.00,1.05\n"
QUOTE = (0, "000001", 10_000, 100, 10_500, 100)


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


PACKERS = [gzip.compress, bz2.compress, lzma.compress, zstd.compress, lambda data: zipped({"a.csv": data})]


@pytest.mark.parametrize("pack", PACKERS)
def test_a_compressed_file_is_read_whole_or_not_at_all(read, pack):
    assert read(pack(TABLE)) == [QUOTE]
    with pytest.raises(InputError, match="cut off or damaged"):
        read(pack(TABLE * 100)[:-9])


def test_the_tables_of_an_archive_are_merged(read):
    later = zstd.compress(TABLE.replace(b"\n0", b"\n1"))
    members = {"metadata.json": "{}", "b.csv.zst": later, "Sample_ReadMe.txt": "Hello", "a.csv": TABLE}
    assert read(zipped(members)) == [QUOTE, (10**9, *QUOTE[1:])]
    with pytest.raises(InputError, match=r"away.csv/b.csv: line 3"):
        read(zipped({"a.csv": TABLE, "b.csv": TABLE + b"1,000001,x,1"}))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"[Content_Types].xml": ""}), "workbook"),
        (zstd.compress(b"DBN\2" + bytes(99)), "dbn --csv"),
        (b'{"results": []}', "JSON"),
        (b"x" * (1 << 21), "longer than"),
    ],
    ids=range(4),
)
def test_other_formats_are_refused_by_name(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")
def test_a_pipe_is_read_once(tmp_path):
    os.mkfifo(path := tmp_path / "pipe")
    threading.Thread(target=path.write_bytes, args=[TABLE], daemon=True).start()
    assert [quote.line for quote in read_away(path, builtin(), 0)] == [2]


@pytest.mark.parametrize("in_order", [False, True])
def test_rows_sorted_on_disk_keep_their_order_within_a_time(opened, monkeypatch, in_order):
    monkeypatch.setattr(sorting, "RUN_ENTRIES", 37)
    times = Random(1).choices(range(50), k=500)
    if in_order:
        times.sort()
    away = opened("time,symbol,bid,ask\n" + "".join(f"{time},000001,1,2\n" for time in times))
    expected = sorted(range(2, 502), key=lambda line: times[line - 2])
    assert [(one.line, other.line) for one, other in zip(away, away, strict=True)] == [(n, n) for n in expected]
