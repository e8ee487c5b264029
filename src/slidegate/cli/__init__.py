"""The `slidegate` command. Each subcommand imports what it needs only when it runs."""

import os
import sys

from slidegate.cli.failures import BAD_INPUT_STATUS, outside_cause


def main() -> None:
    from slidegate.cli.app import app

    try:
        app(prog_name="slidegate")
    except BrokenPipeError:
        # The reader of our output has gone, as with `| head`. This keeps the interpreter's last flush quiet.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as error:
        if (cause := outside_cause(error)) is None:
            raise
        print(f"slidegate: {cause}", file=sys.stderr)
        sys.exit(BAD_INPUT_STATUS)
