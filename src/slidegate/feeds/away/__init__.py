"""The away market: the best bid and offer of all other exchanges."""
