"""Cutting, reading and writing frames quickly, at the offsets that the layouts give."""
