"""Working out a config from a capture that has none."""
