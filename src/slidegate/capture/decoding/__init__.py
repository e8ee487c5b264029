"""The work of `slidegate decode`."""
