"""Cboe's Binary Order Entry protocol, version 3, for US options. Every field is always there; zero is a blank."""

from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe2.options.venues import BZX, C1, C2, EDGX
from slidegate.wire.boe3.codes import CODES
from slidegate.wire.boe3.fields import FIELDS
from slidegate.wire.boe3.replies import REPLIES
from slidegate.wire.boe3.requests import REQUESTS, SUPERSEDED
from slidegate.wire.boe3.session import SESSION
from slidegate.wire.frames.framing import BOE3_HEADER

BOE3 = Dialect(
    "options",
    [*SESSION, *REQUESTS, *REPLIES],
    venues=BZX | C1 | C2 | EDGX,
    optional=FIELDS,
    codes=CODES,
    header=BOE3_HEADER,
    superseded=SUPERSEDED,
)
