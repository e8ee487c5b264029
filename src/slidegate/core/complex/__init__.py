"""Strategies, their legs, and the C1 floor."""
