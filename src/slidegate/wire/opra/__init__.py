"""OPRA's binary output feed, which carries the quotes and trades of every US options exchange."""

from slidegate.wire.opra.codec import decode, is_block, quotes_in
from slidegate.wire.opra.codes import meaning

__all__ = ["decode", "is_block", "meaning", "quotes_in"]
