"""The control API of a running server, at the address that the user gave."""

import asyncio
import json
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from typing import Final
from urllib.parse import urlencode

from slidegate.inputs.errors import InputError
from slidegate.net.taps import Action, Address, address_of
from slidegate.replay.backends.explanations import MAX_SENTENCES

ANSWER_WAIT_S: Final = 60.0


class ControlApi:
    def __init__(self, address: Address, token: str | None) -> None:
        self._address = address
        self._headers = {} if token is None else {"Authorization": f"Bearer {token}"}

    async def check(self, manual_clock: bool) -> None:
        """Before anything is sent. `manual_clock` says that the server must have one."""
        status, body = await self.call(Action("GET", "/clock"))
        if status == 401:
            raise InputError("--control: the server wants its control.token; give it with --token")
        if status != 200 or b'"manual"' not in body:
            raise InputError(f"--control: {address_of(self._address)} is not a control API that we may use ({status})")
        if manual_clock and not json.loads(body)["manual"]:
            raise InputError("--control: the recording moves a manual clock; give the server [clock] manual = true")

    async def call(self, action: Action) -> tuple[int, bytes]:
        return await asyncio.to_thread(self._call, action)

    def reasons(self, port: str, client_id: str) -> list[str]:
        query = urlencode({"port": port, "client_id": client_id, "limit": MAX_SENTENCES})
        status, body = self._call(Action("GET", f"/why?{query}"))
        return [step["text"] for step in json.loads(body)] if status == 200 else []

    def _call(self, action: Action) -> tuple[int, bytes]:
        try:
            with closing(HTTPConnection(*self._address, timeout=ANSWER_WAIT_S)) as connection:
                connection.request(action.method, action.path, action.body or None, self._headers)
                response = connection.getresponse()
                return response.status, response.read()
        except (OSError, HTTPException, ValueError) as error:
            cause = error if isinstance(error, OSError) else "it is not valid HTTP"
            raise InputError(f"--control: no answer from {address_of(self._address)}: {cause}") from None
