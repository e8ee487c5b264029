"""`serve --record`: all that an exchange was given and all that it said, as pcapng that `replay` plays exactly."""
