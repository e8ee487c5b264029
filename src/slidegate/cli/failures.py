"""Telling what the user or the machine caused from a fault of our own."""

import errno
from typing import Final

from slidegate.inputs.errors import InputError

BAD_INPUT_STATUS: Final = 2

_OF_THE_MACHINE: Final = {
    getattr(errno, name, None)
    for name in ("ENOSPC", "EDQUOT", "EFBIG", "EROFS", "EACCES", "EIO", "EMFILE", "ENFILE", "ENOMEM")
}


def outside_cause(error: Exception) -> str | None:
    """What to tell the user, unless it is a fault of our own."""
    if isinstance(error, InputError):
        return str(error)
    if not isinstance(error, OSError):
        return None
    # This is how `tempfile` says that every temporary folder is full or read-only.
    if error.errno in _OF_THE_MACHINE or "No usable temporary directory" in str(error):
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return None
