"""The error that a user's own input causes. The command line prints it without a traceback and exits with 2."""


class InputError(Exception):
    """Its message names the cause and, where there is one, the file, key or line."""
