"""What a capture is played against: a fresh exchange in this process, or a running server."""
