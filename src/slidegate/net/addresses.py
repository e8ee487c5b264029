"""Names in `Server.addresses` and the ready file that servers and clients must agree on."""

from typing import Final

# What the names of Complex PITCH's addresses start with.
COMPLEX: Final = "complex-"
