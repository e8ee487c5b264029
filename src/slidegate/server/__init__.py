"""The running exchange: its listeners, its tasks, and the services that attach to it."""

from slidegate.server.server import Server, Service

__all__ = ["Server", "Service"]
