"""Version 3's codes: version 2's, under its own field names, with what it adds and withdraws."""

from slidegate.wire.boe2.codes import Codes, CodeTables, Labels, Only
from slidegate.wire.boe2.options import codes as version_2
from slidegate.wire.boe2.options.venues import C1, EDGX
from slidegate.wire.boe3.fields import FIELDS

_NAMES = {member.name for _, group in FIELDS for member in group.subcons}
_RENAMED = {
    "CancelSubReason": "Subreason",
    "QuoteRejectSubReason": "Subreason",
    "MassCancelRejectReason": "OrderRejectReason",
    "OrderRestatementReason": "RestatementReason",
    "MassCancelLockout": "MassCancelLockOut",
}
_YES_OR_NO = Codes({"N": "no (the default)", "Y": "yes"})


def _changed(field: str, added: Labels, withdrawn: str = "") -> Codes:
    (labels,) = version_2.CODES[field].positions
    return Codes({code: label for code, label in {**labels, **added}.items() if not code or code not in withdrawn})


CODES: CodeTables = {
    **{key: codes for key, codes in version_2.CODES.items() if (key if isinstance(key, str) else key[0]) in _NAMES},
    **{name: version_2.CODES[old] for name, old in _RENAMED.items()},
    "CFICode": Codes({"O": "an option", "OC": "a call", "OP": "a put", "E": Only(C1 | EDGX, "stock")}),
    "LoginResponseStatus": _changed(
        "LoginResponseStatus",
        {"R": "more is missing than this port replays", "X": "the ReplayInstruction is not valid here"},
        withdrawn="F",
    ),
    "OrderRouterSubsidy": _YES_OR_NO,
    "ReplayInstruction": Codes(
        {
            "R": "units not listed are replayed from the start",
            "S": "units not listed are skipped",
            "F": "the login fails unless it lists every unit",
            "D": "deep replay, at an inactive address of a unitized port",
        }
    ),
    "RestatementReason": version_2.CODES["RestatementReason", "Quote Restated"],
    **{
        ("RoutingInst", f"New Complex Order {form}"): version_2.CODES["RoutingInst", "New Complex Order"]
        for form in ("(Short)", "V2")
    },
    "SizeModifier": Codes({"": "OrderQty is the new size", "R": "OrderQty is taken off what is left"}),
    "UseDrillThruOverride": _YES_OR_NO,
}
