"""An exchange for a firm's own tests. docs/testing.md is the guide."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from slidegate.testing.simulator import ControlError, Login, Simulator

__all__ = ["ControlError", "Login", "Simulator"]


def __getattr__(name: str) -> Any:
    # Every pytest run imports this package for its plugin, so the exchange loads only when it is used.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from slidegate.testing.frozen_time import thawed

    with thawed():
        return getattr(import_module("slidegate.testing.simulator"), name)
