"""From TCP segments, datagrams and plain streams to whole frames in order."""
