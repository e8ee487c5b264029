"""Names and ports in `Server.addresses` and the ready file that servers and clients must agree on."""

from typing import Final

DEFAULT_PORTS: Final = {"boe": 17001, "boe3": 17005, "nbbo": 17002, "control": 17080}
# What the names of Complex PITCH's addresses start with.
COMPLEX: Final = "complex-"
