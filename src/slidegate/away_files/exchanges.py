"""How each source names the venues that slidegate simulates, and which of its quotes are firm."""

from typing import Final, NamedTuple


class Names(NamedTuple):
    letter: str  # OPRA's participant, or the consolidated tape's
    publishers: tuple[str, ...]  # Databento's
    words: tuple[str, ...]  # its MIC and what people call it, without "Cboe", "Options" and the like


NAMES: Final = {
    "bzx-options": Names("Z", ("36",), ("bato", "bzx", "bats")),
    "edgx-options": Names("E", ("24",), ("edgo", "edgx")),
    "c1-options": Names("C", ("22",), ("xcbo", "c1", "cboe")),
    "c2-options": Names("W", ("34",), ("c2ox", "c2", "ctwo")),
    "bzx-equities": Names("Z", ("5", "71"), ("bats", "bzx")),
    "byx-equities": Names("Y", ("6", "72"), ("baty", "byx", "byxx")),
    "edgx-equities": Names("K", ("8", "74"), ("edgx",)),
}

#: The consolidated tape's quote conditions: regular, opening and slow quotes count towards the NBBO.
FIRM_ON_TAPE: Final = frozenset(["", *"ABHORWY"])
NOT_FIRM_ON_TAPE: Final = frozenset("CDEFGIJKLMNPQSTUVXZ01234")
