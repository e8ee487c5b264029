"""From a captured packet, through its tags and tunnels, to its TCP or UDP payload."""
