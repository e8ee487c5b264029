"""Equality and repr for the plain-data classes that are made too often to be dataclasses.

They never refer back to themselves, so `acyclic` lets the compiled form hide them from the garbage collector.
"""

from typing import Any, ClassVar

from mypy_extensions import mypyc_attr


@mypyc_attr(acyclic=True)
class Value:
    FIELDS: ClassVar[tuple[str, ...]] = ()

    def values(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.FIELDS}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Value) and type(other) is type(self) and other.values() == self.values()

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self.values().items())
        return f"{type(self).__name__}({fields})"
