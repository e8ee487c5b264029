import codecs

import pytest

from slidegate.config import load, parse
from slidegate.inputs.errors import InputError

PORT = '[[port]]\nsession_sub_id = "0001"\nusername = "FRMA"\npassword = "hunter2"\n'
SERIES = '{ symbol = "000001", osi = "XYZ   300118C00050000" }'
CLASS = f'[[class]]\nroot = "XYZ"\nseries = [{SERIES}]\n'
OPTIONS = f'venue = "c1-options"\n{CLASS}{PORT}'
EQUITIES = f'venue = "bzx-equities"\n[[stock]]\nsymbol = "ABC"\n{PORT}'


def changed(old, new):
    assert old in OPTIONS
    return OPTIONS.replace(old, new)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "market.toml"


ERRORS = [
    ("venue = ", "not valid TOML"),
    (OPTIONS + "efid = FRMA\n", "not valid TOML: Invalid value (at line 9"),
    ("", "venue: is required"),
    (changed("venue", "vanue"), """unknown key 'vanue'; did you mean "venue"?"""),
    (OPTIONS + "rate_limt = 1", """port[1]: unknown key 'rate_limt'; did you mean "rate_limit"?"""),
    (OPTIONS + "[limits]\nzzz = 1", "limits: unknown key 'zzz'; use one of unsent_bytes"),
    (OPTIONS + 'Username = "FRMB"', "port[1]: the key 'username' is given twice"),
    (changed("c1-options", "c1-option"), """venue: 'c1-option' is not valid; did you mean "c1-options"?"""),
    (changed("series =", 'ticks = "peny"\nseries ='), """class[1].ticks: 'peny' is not valid; did you mean "penny"?"""),
    (changed('"0001"', "1"), "port[1].session_sub_id: must be text in quotes"),
    (OPTIONS + 'rate_limit = "5"', "port[1].rate_limit: must be a whole number, without quotes"),
    (OPTIONS + 'enabled = "yes"', "port[1].enabled: must be true or false"),
    (changed("[[port]]", "[port]"), "port: must be a list"),
    ("listen = 1\n" + OPTIONS, "listen: must be a table"),
    (OPTIONS + "listen = 65536", "port[1].listen: should be less than or equal to 65535"),
    (OPTIONS + "[limits]\nunsent_bytes = 1", "limits.unsent_bytes: should be greater than or equal to 262144"),
    (changed('"FRMA"', '"FIRMA"'), "port[1].username: must be 1 to 4 letters and digits, not 'FIRMA'"),
    (changed("hunter2", "hunter2 and more"), "port[1].password: must be 1 to 10 ASCII characters"),
    (changed('password = "hunter2"', 'pasword = "hunter2"'), 'did you mean "password"?'),
    (changed("C00050000", "C50"), "class[1].series[1].osi: 'XYZ   300118C50' is not an OSI symbol"),
    (changed("300118", "300230"), "has no such expiry date"),
    (OPTIONS + "[fees]\nremove_fee = 0.00001", "fees.remove_fee: '0.00001' is not a number of dollars"),
    (OPTIONS + "[fees]\nremove_fee = true", "fees.remove_fee: must be a number of dollars"),
    (OPTIONS + "[quote_buffer]\npercent = 1.234", "quote_buffer.percent: '1.234' has more than two decimals"),
    (OPTIONS + "[quote_buffer]\nmin = 2", "quote_buffer: min is above max"),
    (OPTIONS + '[[stock]]\nsymbol = "ABC"', "stock: c1-options trades [[class]], not [[stock]]"),
    (EQUITIES + CLASS, "class: bzx-equities trades [[stock]], not [[class]]"),
    (changed(CLASS, ""), "class: there is nothing to trade"),
    (changed(PORT, ""), "port: nobody could log in"),
    ("units = 1\n" + changed("series =", "unit = 2\nseries ="), "units: is 1, but unit 2 is used"),
    (OPTIONS + CLASS, "class.root: XYZ is given twice"),
    (changed(SERIES, f"{SERIES}, {SERIES}"), "class.series.symbol: 000001 is given twice"),
    (changed(SERIES, f"{SERIES}, {SERIES.replace('000001', '2')}"), "class.series.osi: XYZ   300118C00050000 is given"),
    (EQUITIES + '[[stock]]\nsymbol = "ABC"', "stock.symbol: ABC is given twice"),
    (OPTIONS + PORT, "port.session_sub_id: FRMA:0001 is given twice"),
    (OPTIONS + "listen = 5000\n[listen]\nboe = 5000", "listen: TCP port 5000 is given twice"),
    (OPTIONS + 'default_display_indicator = "S"', "port[1].default_display_indicator: c1-options has P, m, R, not 'S'"),
    (EQUITIES + 'type = "quote"', "port[1].type: bzx-equities has no quote ports"),
    (OPTIONS + 'type = "quote"\ncancel_on_disconnect = "none"', "port[1].cancel_on_disconnect: a quote port needs"),
    (OPTIONS + 'type = "quote"\ndefault_prevent_match = "DF"', "port[1].default_prevent_match: a quote port has only"),
    (OPTIONS + 'default_prevent_match = "NX"', "port[1].default_prevent_match: c1-options has the levels F and M"),
    (OPTIONS + 'efid = "A"\nallowed_efids = ["B"]', "port[1].allowed_efids: does not hold the port's own efid 'A'"),
    (OPTIONS + "allowed_efids = []", "port[1].allowed_efids: is empty"),
    (EQUITIES + "allow_efid_risk_reset = false", "port[1].allow_efid_risk_reset: bzx-equities always allows it"),
    (OPTIONS + "[clock]\nstart = 2030-01-02T09:30:00Z", "clock: start needs manual = true"),
    (OPTIONS + "[clock]\nmanual = true\nstart = 2030-01-02T09:30:00", "clock.start: should have timezone info"),
    (OPTIONS + "fat_finger = {}", "port[1].fat_finger: give either dollars or percent"),
    (OPTIONS + "fat_finger = { dollar = 1 }", 'did you mean "dollars"?'),
    (OPTIONS + 'fat_finger = "standrd"', 'did you mean "standard"?'),
]


@pytest.mark.parametrize(("text", "problem"), ERRORS, ids=[problem for _, problem in ERRORS])
def test_an_error_is_one_line_with_the_file_and_the_key_and_no_password(path, text, problem):
    path.write_text(text)
    with pytest.raises(InputError) as error:
        load(path)
    [line] = str(error.value).splitlines()
    assert line.startswith(f"{path}: ")
    assert problem in line
    assert "hunter2" not in line


def test_many_problems_are_listed_up_to_ten():
    with pytest.raises(InputError) as error:
        parse(OPTIONS + "[[port]]\n" * 4)
    lines = str(error.value).splitlines()
    assert (len(lines), lines[0], lines[-1]) == (
        11,
        "config: port[2].session_sub_id: is required",
        "config: and 2 more",
    )


def test_a_file_that_cannot_be_read_is_named(path):
    with pytest.raises(InputError, match=r"market\.toml: No such file"):
        load(path)
    path.mkdir()
    with pytest.raises(InputError, match=r"market\.toml: Is a directory"):
        load(path)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
    ],
)
def test_any_unicode_encoding_and_line_end_gives_the_same_config(path, mark, encoding, line_end):
    path.write_bytes(mark + f"# café\n{OPTIONS}".replace("\n", line_end).encode(encoding))
    assert load(path) == parse(OPTIONS)


def test_a_code_page_is_not_guessed(path):
    path.write_bytes(f"{OPTIONS}# café\n".encode("cp1252"))
    with pytest.raises(InputError, match="line 9 is not valid UTF-8; save the file as UTF-8"):
        load(path)


def test_keys_and_our_own_names_may_be_in_any_case():
    shouted = changed('venue = "c1-options"', 'VENUE = "C1-Options"').replace("[[port]]", "[[Port]]") + 'Type = "QUOTE"'
    assert parse(shouted) == parse(OPTIONS + 'type = "quote"')


def test_codes_of_the_wire_keep_their_case():
    modes = [parse(f'{EQUITIES}default_display_indicator = "{code}"').ports[0] for code in "Mm"]
    assert [port.default_display_indicator for port in modes] == ["M", "m"]


def test_an_osi_symbol_needs_no_padding():
    assert parse(changed("XYZ   3", "xyz3")) == parse(OPTIONS)


@pytest.mark.parametrize("written", ["0.0029", '"0.0029"', '"$0.0029"', "2.9e-3"])
def test_dollars_are_read_exactly_and_leave_the_other_fees_alone(written):
    fees = parse(f"{EQUITIES}[fees]\nremove_fee = {written}").profile().fees
    assert (fees.remove_fee, fees.add_rebate) == (29, 20)


def test_a_config_does_not_print_its_passwords():
    assert "hunter2" not in repr(parse(OPTIONS))
