"""The `slidegate` command. Each subcommand imports what it needs only when it runs."""

import os
import sys

from slidegate.inputs.errors import InputError


def main() -> None:
    from slidegate.cli.app import app

    try:
        app(prog_name="slidegate")
    except InputError as error:
        print(f"slidegate: {error}", file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        # The reader of our output has gone, as with `| head`. This keeps the interpreter's last flush quiet.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
