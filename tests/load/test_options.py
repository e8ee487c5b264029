import pytest

from slidegate import config
from slidegate.inputs.errors import InputError
from slidegate.load.market import config_text, plan_for
from slidegate.load.options import Options

# These tests only plan: nothing connects to it.
AIMED = {"target": "127.0.0.1:1"}


def planned(**flags):
    options = Options(**flags)
    options.check()
    return plan_for(options)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ({"rate": 0}, "--rate must be from 1"),
        ({"duration": float("nan")}, "--duration must be"),
        ({"duration": float("inf")}, "--duration must be"),
        ({"max_p99": "5"}, "with its unit"),
        ({"ramp": True}, "needs --max-p99"),
        ({"flat_out": True, "rate": 5}, "exclude each other"),
        ({"target": "nowhere"}, "not HOST:PORT"),
        ({"symbol": ("A",)}, "needs --target"),
        ({"venue": "bzx-option"}, "did you mean"),
        ({"venue": "byx-equities", "quote_ports": 1}, "has no quote ports"),
        ({"ports": 0, "quote_ports": 0}, "no port would send"),
        ({"ports": 1, "quote_ports": 0, "workers": 2}, "only 1 ports send"),
        ({"protocol": "fix"}, "--protocol must be boe2 or boe3, not 'fix'"),
        ({"protocol": "boe3", "venue": "byx-equities"}, "options venues, not byx-equities"),
        ({**AIMED, "protocol": "boe3", "quote_ports": 2}, "has 1 quote ports that can trade these symbols over BOE 3"),
        ({**AIMED, "protocol": "boe3", "quote_ports": 1, "symbol": ("000101",)}, "has 0 quote ports"),
        ({**AIMED, "login": ("UNTA:0008:x",), "symbol": ("000101",)}, "000101 is on unit 2, and every port is"),
        ({**AIMED, "login": ("UNTA:0008:x",), "symbol": ("zzz",)}, "zzz has no unit in the config"),
        ({**AIMED, "login": ("UNTA:0008:x",), "series": 5}, "on the units of the ports, has 4 symbols"),
        ({**AIMED, "ports": 3}, "the built-in market has 2 order ports"),
        ({**AIMED, "idle_ports": 2}, "1 ports to spare"),
        ({**AIMED, "series": 6}, "has 5 symbols"),
        ({**AIMED, "symbol": ("TOOLONG",)}, "1 to 6 characters"),
        ({**AIMED, "login": ("A:1:x", "A:1:y")}, "A:1 is given twice"),
    ],
)
def test_bad_flags_are_named(flags, words):
    with pytest.raises(InputError, match=words):
        planned(**flags)


def test_a_page_that_cannot_be_written_is_found_before_the_run(tmp_path):
    with pytest.raises(InputError, match="--html: cannot write"):
        planned(html=tmp_path / "missing" / "load.html")
    planned(html=tmp_path / "load.html")
    assert not list(tmp_path.iterdir())


def test_a_bad_login_is_not_repeated_in_its_error():
    with pytest.raises(InputError, match="--login number 1") as caught:
        planned(**AIMED, login=("FRMA:hunter2",))
    assert "hunter2" not in str(caught.value)


def test_a_target_has_the_built_in_market_by_default():
    plan = planned(**AIMED, idle_ports=1)
    assert [login.role for login in plan.logins] == ["order", "order", "quote", "quote", "idle"]
    assert plan.classes == (("000001", "000002", "000003", "000004"), ("000101",))
    assert plan.away_feed is None


def test_a_run_has_the_ports_of_its_protocol_with_their_units():
    plan = planned(**AIMED, protocol="boe3")
    assert [(login.username, login.unit) for login in plan.logins] == [
        ("CNVA", 0),
        ("CNVB", 0),
        ("UNTA", 1),
        ("MMKC", 1),
    ]
    assert plan.units == (1, 2)
    assert planned(**AIMED, protocol="boe3", ports=0).units == (1,)
    assert [login.username for login in planned(**AIMED, protocol="boe3", symbol=("000101",)).logins] == [
        "CNVA",
        "CNVB",
    ]


def test_a_config_with_only_version_3_ports_needs_no_flag(tmp_path):
    path = tmp_path / "market.toml"
    path.write_text(config_text(planned(protocol="boe3")))
    assert planned(**AIMED, config=path).protocol == "boe3"
    with pytest.raises(InputError, match='no enabled port with protocol = "boe2"'):
        planned(**AIMED, config=path, protocol="boe2")


def test_flags_take_the_place_of_logins_and_symbols():
    plan = planned(**AIMED, login=("AB:1:p:w",), symbol=("000001", "zzz", "000002"))
    assert [(login.name, login.password) for login in plan.logins] == [("AB:1", "p:w")]
    assert plan.classes == (("000001", "000002"), ("zzz",))


@pytest.mark.parametrize("venue", ["c1-options", "edgx-equities"])
def test_the_made_up_market_is_a_config_with_what_was_asked_for(venue):
    market = config.parse(config_text(planned(venue=venue, ports=20, quote_ports=0, idle_ports=500, series=1001)))
    assert len(market.ports) == 520
    assert len(market.stocks) + sum(len(each.series) for each in market.classes) == 1001
    assert (market.listen.host, market.listen.boe, market.listen.nbbo) == ("127.0.0.1", 0, 0)
