"""Sliding, Price Adjust, short-sale sliding and pegs: where an order rests, and when it moves."""
