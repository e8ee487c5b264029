"""Replaying a capture.

`script` reads it, and `survey` and `market` work out what it was made on. `playing` sends it to a backend, `comparing`
finds the differences, and `completeness` says whether enough was compared for their absence to mean anything.
"""
