"""From a test's venue and config to a `Config` that cannot collide with another test's."""

import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from slidegate.config import DEFAULT_VENUE, Config, from_mapping, load, template
from slidegate.config.model import ListenConfig
from slidegate.config.pitch import LOOPBACK, FeedConfig
from slidegate.config.template import venue_named
from slidegate.inputs.errors import InputError

Settings = Config | Mapping[str, Any] | str | PathLike[str] | None


def config_for(venue: str | None, settings: Settings) -> Config:
    """Tables take the place of those of the built-in market; a file or a `Config` is the whole config."""
    if settings is None or isinstance(settings, Mapping):
        tables = {str(key).lower(): value for key, value in (settings or {}).items()}
        built_in = tomllib.loads(template(tables.get("venue", venue or DEFAULT_VENUE)))
        # Only a test that asks for PITCH pays for it.
        built_in.pop("pitch", None)
        for port in built_in["port"]:
            # So that a test can stage a failover with no config.
            if "unit" in port:
                port["secondary"] = 0
        config = from_mapping(built_in | tables)
    elif isinstance(settings, Config):
        config = settings
    elif isinstance(settings, str | PathLike):
        config = load(Path(settings))
    else:
        raise InputError(f"config: must be a dict of tables or the path of a file, not {type(settings).__name__}")
    if venue is not None and venue_named(venue).name != config.venue:
        raise InputError(f"venue: is {venue}, but the config says {config.venue}")
    return _on_free_ports(config)


def _on_free_ports(config: Config) -> Config:
    free = {name: 0 for name in ListenConfig.model_fields if name != "host"}
    if config.listen.boe3 is None and all(port.protocol != "boe3" for port in config.ports):
        del free["boe3"]
    listen = ListenConfig.model_validate(free)
    ports = [
        port.model_copy(update={key: 0 for key in ("listen", "secondary") if getattr(port, key) is not None})
        for port in config.ports
    ]
    control = config.control.model_copy(update={"enabled": True})
    pitch = config.pitch
    if pitch is not None:
        complex_feed = pitch.complex and pitch.complex.model_copy(update=_free_feed(pitch.complex))
        pitch = pitch.model_copy(update={**_free_feed(pitch), "complex": complex_feed})
    return config.model_copy(update={"listen": listen, "ports": ports, "control": control, "pitch": pitch})


def _free_feed(feed: FeedConfig) -> dict[str, Any]:
    units = [unit.model_copy(update={"spin_listen": 0}) for unit in feed.units]
    # Not the default port, where the developer's own feed handler may be listening.
    destination = feed.destination or f"{LOOPBACK}:0"
    return {"destination": destination, "gap_listen": 0, "spin_listen": 0, "units": units}
