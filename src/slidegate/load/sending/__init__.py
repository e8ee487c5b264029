"""One port's requests, and the count of what became of them."""
