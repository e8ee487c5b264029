"""The whole server over TCP, beside a bare uvloop server that only frames each request and acknowledges it."""

import asyncio
import multiprocessing
import os
import socket
import time
from statistics import median
from threading import Thread

from slidegate.net import loops
from slidegate.wire.frames.framing import START
from tools.benchmarks import markets
from tools.benchmarks.figures import Figure

REQUESTS, PINGS, ROUNDS = 100_000, 2_000, 5
END = "end-of-the-flow"

ACKNOWLEDGMENT = markets.BOE.messages["Order Acknowledgment"]


class Bare(asyncio.Protocol):
    def connection_made(self, transport):
        self.transport, self.unread = transport, b""

    def data_received(self, data):
        record = ACKNOWLEDGMENT.shape().whole
        pack, length, code = record.struct.pack, record.size - len(START), ACKNOWLEDGMENT.type
        data, replies, start = self.unread + data, [], 0
        while start + 4 <= len(data):
            end = start + 2 + (data[start + 2] | data[start + 3] << 8)
            if end > len(data):
                break
            replies.append(
                pack(START, length, code, 1, 1, time.time_ns(), data[start + 10 : start + 30], end, 0, b"\0")
            )
            start = end
        self.unread = data[start:]
        self.transport.write(b"".join(replies))


def run_bare(listener):
    async def serve():
        await asyncio.get_running_loop().create_server(Bare, sock=listener)
        await asyncio.sleep(900)

    loops.run(serve())


def pipeline(connection, frames):
    """Seconds to send them all and read the answer to the last."""
    data = b"".join([*frames, markets.order(END, True, 1, 10 * markets.CENT, TimeInForce="3")])
    sender = Thread(target=connection.sendall, args=(data,))
    start, window = time.perf_counter(), b""
    sender.start()
    while END.encode() not in window:
        received = connection.recv(1 << 20)
        if not received:
            raise ConnectionError("the server closed the connection")
        window = window[-len(END) :] + received
    elapsed = time.perf_counter() - start
    sender.join()
    return elapsed


def measure(connection, pings, frames):
    """Requests a second, and the median round trip in microseconds."""
    trips = []
    with connection:
        for ping in pings:
            start = time.perf_counter()
            connection.sendall(ping)
            connection.recv(4096)
            trips.append(time.perf_counter() - start)
        return len(frames) / pipeline(connection, frames), median(trips) * 1e6


def figures():
    pings = [markets.order(f"p{number}", True, 1, 50 * markets.CENT) for number in range(PINGS)]
    frames = markets.flow(REQUESTS)
    with socket.create_server(("127.0.0.1", 0)) as listener, socket.socket(type=socket.SOCK_DGRAM) as sink:
        sink.bind(("127.0.0.1", 0))
        pitch = f'[pitch]\ndestination = "127.0.0.1:{sink.getsockname()[1]}"\ngap_listen = 0\nspin_listen = 0'
        variants = {
            "as it comes": ("", [], None),
            "with PITCH": (pitch, [], None),
            "with --record": ("", ["--record", "traffic.pcapng"], None),
            "with --state": ("", ["--state", "state.db"], None),
            "interpreted": ("", [], {**os.environ, "SLIDEGATE_PURE": "1"}),
        }
        bare = multiprocessing.Process(target=run_bare, args=(listener,), daemon=True)
        bare.start()
        rows = {name: [] for name in ("bare", *variants)}
        starts = []
        for _ in range(ROUNDS):
            rows["bare"].append(measure(markets.connect(f"127.0.0.1:{listener.getsockname()[1]}"), pings, frames))
            for name, (more, flags, env) in variants.items():
                with markets.served(markets.config_text(more=more), *flags, env=env) as server:
                    rows[name].append(measure(server.session(), pings, frames))
                    starts += [server.start_s] if name == "as it comes" else []
        bare.kill()
    for column, what, unit in ((0, "throughput", "a second"), (1, "round trip", "us")):
        for name in variants:
            ratio = median(ours[column] / theirs[column] for ours, theirs in zip(rows[name], rows["bare"], strict=True))
            ours, theirs = (median(row[column] for row in rows[each]) for each in (name, "bare"))
            target = {} if name != "as it comes" else {"at_most": 2} if column else {"at_least": 0.2}
            yield Figure(f"{what} {name}, to bare", ratio, f"{ours:,.0f} against {theirs:,.0f} {unit}", **target)
    yield Figure("seconds until ready", median(starts), at_most=1)
