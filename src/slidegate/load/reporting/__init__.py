"""A run's figures as JSON, text and a page."""
