"""Tables of away quotes: the vendors' exports, known by their headers, and the plain table that anyone can write."""

from collections.abc import Iterator
from typing import Final

from slidegate.away_files.entries import Entry, Reading
from slidegate.away_files.packing import Member
from slidegate.away_files.tables.databento import Databento
from slidegate.away_files.tables.datashop import DataShop, DataShopEndOfDay
from slidegate.away_files.tables.plain import Plain
from slidegate.away_files.tables.polygon import Polygon
from slidegate.away_files.tables.table import Table
from slidegate.away_files.tables.taq import DailyTaq, DailyTaqNbbo, Wrds, WrdsNbbo
from slidegate.inputs.tables import possible_headers, spelling

# An NBBO file has the columns of its vendor's quote file too, so it comes first.
_VENDORS: Final[tuple[type[Table], ...]] = (
    Databento,
    Polygon,
    DataShop,
    DataShopEndOfDay,
    DailyTaqNbbo,
    DailyTaq,
    WrdsNbbo,
    Wrds,
)


def read_table(member: Member, reading: Reading) -> Iterator[Entry]:
    for _, _, titles in possible_headers(member.lines()):
        spelt = set(map(spelling, titles))
        for vendor in _VENDORS:
            if spelt.issuperset(map(spelling, vendor.KNOWN_BY.split())):
                return iter(vendor(member, reading))
    return iter(Plain(member, reading))
