"""`--away`: the other exchanges' quotes, from a table, a vendor's export or a capture of OPRA."""

from slidegate.away_files.reading import AwayFile, Quote, read_away

__all__ = ["AwayFile", "Quote", "read_away"]
