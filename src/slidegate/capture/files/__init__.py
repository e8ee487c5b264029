"""From the files that users bring to their packets, or to a plain stream of bytes."""
