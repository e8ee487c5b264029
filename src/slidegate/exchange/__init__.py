"""The exchange: matching units, instruments and ports, and Cboe's rules for requests. It knows no protocol."""
