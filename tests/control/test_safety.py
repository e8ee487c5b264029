import json
import signal
from base64 import b64encode

import pytest

from slidegate.config import from_mapping
from slidegate.config.control import ControlConfig
from slidegate.control import service
from slidegate.control.guard import MAX_BODY_BYTES, Guard
from slidegate.inputs.errors import InputError
from slidegate.server import Server
from tests.control.driver import MANUAL, SERIES, Driver
from tests.server.running import market

TOKEN = "a-token-of-some-length"
ORDER = {"symbol": SERIES, "side": "buy", "quantity": 1, "price": "1.00"}
AWAY = f"/books/{SERIES}/away"
FAULTS = "/ports/FRMA/faults"


@pytest.fixture(scope="module")
def shared():
    """For requests that must change nothing."""
    with Driver(clock=MANUAL, control={"allowed_hosts": ["Sim.Test"]}) as driver:
        yield driver
        assert driver.call("GET", "/why") == []


@pytest.mark.parametrize(
    ("method", "path", "body", "refusal"),
    [
        ("POST", "/orders", None, (422, "body")),
        ("POST", "/orders", [], (422, "body")),
        ("POST", "/orders", {**ORDER, "price": 1.05}, (422, "price")),
        ("POST", "/orders", {**ORDER, "price": "1.00001"}, (422, "price")),
        ("POST", "/orders", {**ORDER, "price": "-1"}, (422, "price")),
        ("POST", "/orders", {**ORDER, "quantity": "1"}, (422, "quantity")),
        ("POST", "/orders", {**ORDER, "quantity": 2**32}, (422, "quantity")),
        ("POST", "/orders", {**ORDER, "side": "hold"}, (422, "side")),
        ("POST", "/orders", {**ORDER, "prise": "1"}, (422, "prise")),
        ("POST", "/orders", {**ORDER, "symbol": "NOPE"}, (404, "symbol")),
        ("POST", "/orders", {**ORDER, "client_id": "é"}, (422, "client_id")),
        ("POST", "/orders", {**ORDER, "client_id": "x" * 21}, (422, "client_id")),
        ("POST", "/orders", {**ORDER, "fields": {"extra": "00"}}, (422, "fields.extra")),
        ("POST", "/orders", {**ORDER, "fields": {"TimeInForce": 3}}, (422, "fields.TimeInForce")),
        ("POST", "/orders", {**ORDER, "fields": {"Account": "\ud800"}}, (422, "fields.Account")),
        ("POST", "/orders", {**ORDER, "fields": {"MinQty": -1}}, (422, "fields.MinQty")),
        ("POST", "/orders", {**ORDER, "fields": {"MinQty": True}}, (422, "fields.MinQty")),
        ("POST", "/orders", {**ORDER, "fields": {"StopPx": 1}}, (422, "fields.StopPx")),
        ("POST", "/orders", {**ORDER, "fields": {"Symbol": "000002"}}, (422, "fields.Symbol")),
        ("POST", "/orders", {**ORDER, "fields": {"Price": "2.00"}}, (422, "fields.Price")),
        ("GET", "/orders/abc", None, (422, "order_id")),
        ("GET", "/orders/" + "9" * 20, None, (404, "order_id")),
        ("GET", "/orders?limit=0", None, (422, "limit")),
        ("GET", "/orders?prot=FRMA", None, (422, "prot")),
        ("GET", "/orders?port=NOPE", None, (404, "port")),
        ("PUT", AWAY, {"bid": "1.00", "offer": "1.005"}, (422, "offer")),
        ("PUT", AWAY, {"bid": "1.005", "offer": "1.01"}, (422, "bid")),
        ("PUT", f"/books/{SERIES}/short-sale-restriction", {"active": True}, (409, "symbol")),
        ("PUT", "/status/XYZ", {"status": "asleep"}, (422, "status")),
        ("PUT", f"/status/{SERIES}", {"status": "halted"}, (404, "root")),
        ("POST", "/instruments", {"stock": [{"symbol": "ABC"}]}, (422, "stock")),
        ("GET", "/instruments?root=NOPE", None, (404, "root")),
        ("POST", "/trades/1/bust", None, (404, "execution_id")),
        ("POST", "/trades/1/bust", {}, (404, "execution_id")),
        ("POST", "/trades/1/bust", {"quantity": 5}, (422, "body")),
        ("DELETE", FAULTS, {"kind": "drop"}, (422, "body")),
        ("POST", FAULTS, {"kind": "gremlin"}, (422, "kind")),
        ("POST", FAULTS, {"kind": "delay-replies"}, (422, "delay_ms")),
        ("POST", FAULTS, {"kind": "drop", "delay_ms": 1}, (422, "delay_ms")),
        ("POST", FAULTS, {"kind": "drop", "text": "why"}, (422, "text")),
        ("POST", FAULTS, {"kind": "drop", "on_message": 0}, (422, "on_message")),
        ("POST", FAULTS, {"kind": "reject-order", "reason": "?"}, (422, "reason")),
        ("POST", "/ports/HOUS:0000/faults", {"kind": "drop"}, (404, "port")),
        ("POST", "/clock/advance", {}, (422, "body")),
        ("POST", "/clock/advance", {"seconds": -1}, (422, "seconds")),
        ("POST", "/clock/advance", {"seconds": "nan"}, (422, "seconds")),
        ("POST", "/clock/advance", {"seconds": "1e999999"}, (422, "seconds")),
        ("POST", "/clock/advance", {"to": "2027-01-01T00:00:00"}, (422, "to")),
        ("POST", "/clock/advance", {"to": "9999-01-01T00:00:00Z"}, (422, "to")),
        ("POST", "/clock/advance", {"to": 1_900_000_000}, (422, "to")),
        ("POST", "/clock/advance", {"to": "1900000000"}, (422, "to")),
        ("GET", "/reset", None, (405, None)),
        ("GET", "/docs", None, (404, None)),
    ],
)
def test_a_bad_request_is_a_4xx_that_names_the_field(shared, method, path, body, refusal):
    assert shared.refusal(method, path, body) == refusal


@pytest.mark.parametrize("body", [b"{", b"bid=1.00", b"\xff\xfe\xfd", b"[" * 100_000], ids=range(4))
def test_a_body_that_is_not_json_is_a_400(shared, body):
    status, _, answer = shared.http("PUT", AWAY, body)
    assert (status, json.loads(answer)["field"]) == (400, "body")


def test_the_openapi_document_offers_the_token_and_names_each_operation_once(shared):
    document = shared.call("GET", "/openapi.json")
    assert document["security"] == [{}, {"token": []}]
    assert document["components"]["securitySchemes"]["token"]["scheme"] == "bearer"
    names = [operation["operationId"] for path in document["paths"].values() for operation in path.values()]
    assert len(names) == len(set(names))


def test_a_body_is_json_whatever_its_content_type(shared):
    assert shared.http("PUT", AWAY, b"{}", Content_Type="application/x-www-form-urlencoded")[0] == 200


def test_a_body_is_limited_whether_or_not_it_is_chunked(shared):
    padding = b" " * (MAX_BODY_BYTES - 2)
    assert shared.http("PUT", AWAY, iter([padding, b"{}"]))[0] == 200
    assert shared.http("PUT", AWAY, iter([padding, b"{} "]))[0] == 413
    assert shared.http("PUT", AWAY, Content_Length=str(MAX_BODY_BYTES + 1))[0] == 413


@pytest.mark.parametrize(
    ("headers", "field"),
    [
        ({"Host": "other.test"}, "Host"),
        ({"Host": "localhost.other.test"}, "Host"),
        ({"Host": "192.0.2.1"}, "Host"),
        ({"Host": ""}, "Host"),
        ({"Origin": "http://other.test"}, "Origin"),
        ({"Origin": "null"}, "Origin"),
        ({"Host": "localhost:1", "Origin": "http://localhost:2"}, "Origin"),
        ({"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "script"}, "Sec-Fetch-Site"),
    ],
)
def test_a_foreign_host_or_origin_is_refused(shared, headers, field):
    status, _, answer = shared.http("POST", "/orders", json.dumps(ORDER), **headers)
    assert (status, json.loads(answer)["field"]) == (403, field)


@pytest.mark.parametrize("host", ["localhost:8000", "127.0.0.1", "[::1]:17080", "sim.test:17080"])
def test_our_own_names_and_origin_are_served(shared, host):
    status, headers, _ = shared.http("GET", "/health", Host=host, Origin=f"http://{host}")
    assert (status, headers["X-Frame-Options"], headers["Access-Control-Allow-Origin"]) == (200, "DENY", None)


@pytest.mark.parametrize(("host", "status"), [("192.0.2.1:17080", 204), ("other.test", 403)])
async def test_beyond_loopback_any_address_is_ours_but_not_any_name(host, status):
    sent = []

    async def app(scope, receive, send):
        await send({"type": "http.response.start", "status": 204})

    async def receive():
        return {"type": "http.request"}

    async def send(message):
        sent.append(message)

    headers = [(b"host", host.encode()), (b"authorization", f"Bearer {TOKEN}".encode())]
    await Guard(app, ControlConfig(token=TOKEN), "0.0.0.0")({"headers": headers}, receive, send)
    assert sent[0]["status"] == status


def test_with_a_token_nothing_is_served_without_it():
    basic = "Basic " + b64encode(f"anyone:{TOKEN}".encode()).decode()
    with Driver(control={"token": TOKEN}) as driver:
        assert driver.http("GET", "/health")[0] == 401
        given = ("Bearer wrong", f"Bearer {TOKEN}x", "Basic é", TOKEN, f"Bearer {TOKEN}", basic)
        assert [driver.http("GET", "/ports", Authorization=each)[0] for each in given] == [401] * 4 + [200] * 2
        assert driver.call("GET", "/health")["status"] == "ok"


async def test_a_host_beyond_loopback_is_refused_at_start_without_a_token():
    server = Server(market(listen={"host": "0.0.0.0", "boe": 0, "nbbo": 0, "control": 0}), services=[service.start])
    with pytest.raises(InputError, match=r"control\.token: is required"):
        await server.__aenter__()
    assert server.addresses == {}


@pytest.mark.parametrize("enabled", [True, False])
async def test_the_listener_can_be_turned_off_and_takes_no_signals(enabled):
    handlers = [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)]
    config = market(listen={"boe": 0, "nbbo": 0, "control": 0}, control={"enabled": enabled})
    async with Server(config, services=[service.start]) as server:
        assert ("control" in server.addresses) == enabled
        assert [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)] == handlers


def test_no_response_holds_a_password(driver):
    driver.log_in()
    changes = [{"password": "hunter2"}, {"password": "hunter2 and more"}, {"password": "hunter2", "efid": "1"}]
    answers = [driver.http("PATCH", "/ports/FRMA", json.dumps(change)) for change in changes]
    assert [status for status, _, _ in answers] == [200, 422, 422]
    answers += [driver.http("GET", path) for path in ("/ports", "/health", "/metrics", "/why")]
    assert not [body for _, _, body in answers if b"hunter2" in body or b"secret" in body]


def test_a_short_token_is_refused_without_being_shown():
    with pytest.raises(InputError, match=r"control\.token: must be 16") as caught:
        from_mapping({"control": {"token": "tiny-one"}})
    assert "tiny-one" not in str(caught.value)
