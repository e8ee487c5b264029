"""The commented config that `slidegate init` prints. It is also the built-in market."""

from slidegate.config.ports import DISPLAY_INDICATORS
from slidegate.config.values import choose
from slidegate.core.venues import VENUES, Venue
from slidegate.inputs.errors import InputError

_HEAD = """\
# A slidegate market. Run it with: slidegate serve --config THIS_FILE
# docs/config.md lists every key.

venue = "{venue}"
# strict = true   # reject all that Cboe would, where our defaults are more lenient

[listen]
host = "127.0.0.1"
# Left out, a listener takes its default TCP port, or a free one if that is taken. 0 always picks a free one.
# boe = 17001    # order entry over BOE 2
{boe3}# nbbo = 17002   # the away market's quotes
# control = 17080   # the HTTP API and the console

[pitch]
# Market data by UDP, which `slidegate book SYMBOL` reads. Left out, the destination is this one, or a free port if
# another slidegate has it. It may be a multicast group.
# destination = "127.0.0.1:30001"
# gap_listen = 17003    # the Gap Request Proxy
# spin_listen = 17201   # unit 1's Spin Server; each further unit takes the next TCP port
"""

_COMPLEX_FEED = """
[pitch.complex]
# destination = "127.0.0.1:30002"   # Complex PITCH
"""

_CLASSES = """
[[class]]
root = "XYZ"
ticks = "penny"   # or non-penny, all-penny
unit = 1
# allocation = "{allocation}"   # price-time, pro-rata or customer-pro-rata
series = [
    {{ symbol = "000001", osi = "XYZ   300118C00050000" }},
    {{ symbol = "000002", osi = "XYZ   300118P00050000" }},
    {{ symbol = "000003", osi = "XYZ   300118C00055000" }},
    {{ symbol = "000004", osi = "XYZ   300118P00055000" }},
]

[[class]]
root = "NPN"
ticks = "non-penny"
unit = 2
series = [{{ symbol = "000101", osi = "NPN   300118C00020000" }}]
"""

_STOCKS = """
[[stock]]
symbol = "ABC"
unit = 1

[[stock]]
symbol = "XYZ.B"   # also Symbol "XYZ" with SymbolSfx "B"
unit = 2
"""

_PORT = """
[[port]]
session_sub_id = "{number:04}"
username = "{user}"
password = "secret"
efid = "{efid}"
"""

_ATTRIBUTES = """\
# default_display_indicator = "{mode}"   # {modes}; "R" opts out of re-pricing
# default_routing_inst = "R"        # "B" Book Only, "P" Post Only
# cancel_on_disconnect = "all"      # or day, none
# rate_limit = 5000                 # messages a second; 0 for none
# listen = 17101                    # a TCP port of its own, as at Cboe
"""

_VERSION_3_PORTS = (
    (
        "CNVA",
        "FRMA",
        "# With no unit, it is a convenience port, which reaches every unit. username is the SessionId.\n",
    ),
    ("CNVB", "FRMB", ""),
    ("UNTA", "FRMA", "unit = 1\n# secondary = 17106   # a second address, for deep replay and failover\n"),
    ("MMKC", "MMKC", 'type = "quote"\nunit = 1\n'),
    ("PRGB", "FRMA", 'type = "purge"\nunit = 1\n'),
)


def venue_named(name: str) -> Venue:
    try:
        return VENUES[choose(name, VENUES)]
    except ValueError as error:
        raise InputError(f"venue: {error}") from None


def template(name: str) -> str:
    venue = venue_named(name)
    options = venue.market == "options"
    modes = [code for code, mode in DISPLAY_INDICATORS.items() if mode in venue.modes]
    parts = [
        _HEAD.format(venue=venue.name, boe3="# boe3 = 17005   # order entry over BOE 3\n" if options else ""),
        _COMPLEX_FEED if options else "",
        _CLASSES.format(allocation=venue.allocation.value) if options else _STOCKS,
        _PORT.format(number=1, user="FRMA", efid="FRMA"),
        _ATTRIBUTES.format(mode=modes[0], modes=" ".join(modes)),
        _PORT.format(number=2, user="FRMB", efid="FRMB"),
    ]
    if options:
        for number, user in ((3, "MMKA"), (4, "MMKB")):
            parts += [_PORT.format(number=number, user=user, efid=user), 'type = "quote"\n']
    parts += [_PORT.format(number=5, user="PRGA", efid="FRMA"), 'type = "purge"\n']
    for number, (user, efid, keys) in enumerate(_VERSION_3_PORTS if options else (), 6):
        parts += [_PORT.format(number=number, user=user, efid=efid), 'protocol = "boe3"\n', keys]
    return "".join(parts)
