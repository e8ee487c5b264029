"""Text, tables and times as people write them, and the error that a mistake in them causes."""
