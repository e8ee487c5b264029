"""Market data: the away market's quotes in, and PITCH out."""
