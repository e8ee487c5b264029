"""Who trades with whom, how much, and at what price."""
