"""The options venues, as sets that combine with `|`."""

from slidegate.wire.boe2.parts import names

BZX, C1, C2, EDGX = names("bzx"), names("c1"), names("c2"), names("edgx")

WITH_CROSSES = C1 | EDGX
WITH_COMPLEX = BZX | C1 | C2 | EDGX
