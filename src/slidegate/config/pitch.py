"""The PITCH feed's table."""

from ipaddress import IPv4Address
from typing import Annotated, Final, Self

from pydantic import AfterValidator, Field, model_validator

from slidegate.config.values import Identifier, Password, Table, TcpPort, Unit
from slidegate.net.addresses import COMPLEX

#: By the start of a feed's names: its Gap Request Proxy, and the Spin Server of its unit 1.
DEFAULT_PORTS: Final = {"": (17003, 17201), COMPLEX: (17004, 17501)}
LOOPBACK: Final = "127.0.0.1"
DEFAULT_DESTINATIONS: Final = {"": f"{LOOPBACK}:30001", COMPLEX: f"{LOOPBACK}:30002"}

#: The name of each UDP line, and the key that gives its destination.
LINES: Final = {"pitch": "destination", "pitch-b": "destination_b", "pitch-gap": "gap_destination"}


def _host(text: str) -> str:
    try:
        address = IPv4Address(LOOPBACK if text.lower() == "localhost" else text)
    except ValueError:
        raise ValueError(f'{text!r} is not an IPv4 address such as "{LOOPBACK}"') from None
    if address.is_unspecified or address.is_reserved:
        raise ValueError(f"{text!r} is not the address of a host or a multicast group")
    return str(address)


def _interface(text: str) -> str:
    if IPv4Address(host := _host(text)).is_multicast:
        raise ValueError(f"{text!r} is a multicast group; give an address of this machine")
    return host


def _destination(text: str) -> str:
    host, _, port = text.strip().rpartition(":")
    if not (host and port.isascii() and port.isdecimal() and len(port) <= 5 and int(port) < 65536):
        raise ValueError(f'{text!r} is not ADDRESS:PORT, such as "{LOOPBACK}:30001"')
    return f"{_host(host)}:{int(port)}"


_Destination = Annotated[str, AfterValidator(_destination)]


class PitchLogin(Table):
    session_sub_id: Identifier
    username: Identifier
    password: Password


class PitchUnit(Table):
    unit: Unit
    destination: _Destination | None = None
    destination_b: _Destination | None = None
    gap_destination: _Destination | None = None
    spin_listen: TcpPort | None = None


class FeedConfig(Table):
    """Where one feed goes, and where it listens. The server settles a destination that is left out or has port 0."""

    destination: _Destination | None = None
    destination_b: _Destination | None = None
    gap_destination: _Destination | None = None
    gap_listen: TcpPort | None = None
    spin_listen: TcpPort | None = None
    units: list[PitchUnit] = Field(default_factory=list, alias="unit")

    def destinations(self) -> dict[str, str]:
        """By the names that a ready file gives them: "pitch", and "pitch:2" where unit 2 has its own."""
        found = {line: getattr(self, key) for line, key in LINES.items()}
        found |= {f"{line}:{each.unit}": getattr(each, key) for each in self.units for line, key in LINES.items()}
        return {name: address for name, address in found.items() if address}

    def listeners(self, prefix: str, units: int) -> dict[str, tuple[int | None, int]]:
        """By name, less `prefix`: the TCP port asked for, if any, and the default."""
        gap, first_spin = DEFAULT_PORTS[prefix]
        spins = {f"spin:{unit}": (self._spin_port(unit), first_spin + unit - 1) for unit in range(1, units + 1)}
        return {"gap": (self.gap_listen, gap)} | spins

    def check(self, units: int) -> None:
        """Raises ValueError, starting with the key, where the table does not fit a venue of so many units."""
        for number, each in enumerate(self.units, 1):
            if each.unit > units:
                raise ValueError(f"unit[{number}].unit: is {each.unit}, but the units are 1 to {units}")
        if len({each.unit for each in self.units}) < len(self.units):
            raise ValueError("unit: a unit is given twice")
        if any((self._spin_port(unit) or 0) > 65535 for unit in range(1, units + 1)):
            raise ValueError(f"spin_listen: leaves no room for {units} TCP ports, one for each unit")

    def _spin_port(self, unit: int) -> int | None:
        for each in self.units:
            if each.unit == unit and each.spin_listen is not None:
                return each.spin_listen
        return self.spin_listen and self.spin_listen + unit - 1


class PitchConfig(FeedConfig):
    interface: Annotated[str, AfterValidator(_interface)] | None = None
    ttl: Annotated[int, Field(ge=0, le=255)] = 0
    mtu: Annotated[int, Field(ge=576, le=9000)] = 1500
    history: Annotated[int, Field(ge=1, le=100_000_000)] = 1_000_000
    first_sequence: Annotated[int, Field(ge=1, le=2**32 - 1)] = 1
    logins: list[PitchLogin] = Field(default_factory=list, alias="login")
    complex: FeedConfig | None = None

    def feeds(self) -> dict[str, FeedConfig]:
        """By what their names start with."""
        return {"": self} if self.complex is None else {"": self, COMPLEX: self.complex}

    def check(self, units: int) -> None:
        super().check(units)
        try:
            if self.complex is not None:
                self.complex.check(units)
        except ValueError as error:
            raise ValueError(f"complex.{error}") from None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.ttl and self.interface is None:
            raise ValueError("ttl needs interface, the address of this machine that multicast leaves from")
        if len({(each.username, each.session_sub_id) for each in self.logins}) < len(self.logins):
            raise ValueError("a login is given twice")
        fixed = {each for each in self.destinations().values() if not each.endswith(":0")}
        if self.complex and (shared := fixed & {*self.complex.destinations().values()}):
            raise ValueError(f"the simple and the complex feed both go to {min(shared)}, and could not be told apart")
        return self
