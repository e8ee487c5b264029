"""The US options dialect: BOE 2.11.90 for C1, C2 and EDGX, with what 2.10.11 says of BZX."""

from slidegate.wire.boe2.bits import NEW_ORDER_BITS
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe2.options.codes import CODES
from slidegate.wire.boe2.options.complex import COMPLEX_MESSAGES
from slidegate.wire.boe2.options.crosses import CROSS_MESSAGES
from slidegate.wire.boe2.options.floor import FLOOR_MESSAGES
from slidegate.wire.boe2.options.optional import OPTIONAL_FIELDS
from slidegate.wire.boe2.options.permissions import PERMISSIONS
from slidegate.wire.boe2.options.quotes import QUOTE_MESSAGES
from slidegate.wire.boe2.options.risk import RISK_MESSAGES
from slidegate.wire.boe2.options.venues import BZX, C1, C2, EDGX
from slidegate.wire.boe2.orders import ORDER_MESSAGES, new_order
from slidegate.wire.boe2.session import SESSION_MESSAGES

DIALECT = Dialect(
    "options",
    [
        *SESSION_MESSAGES,
        new_order(NEW_ORDER_BITS),
        *ORDER_MESSAGES,
        *RISK_MESSAGES,
        *QUOTE_MESSAGES,
        *COMPLEX_MESSAGES,
        *CROSS_MESSAGES,
        *FLOOR_MESSAGES,
    ],
    venues=BZX | C1 | C2 | EDGX,
    optional=OPTIONAL_FIELDS,
    permissions=PERMISSIONS,
    codes=CODES,
)
