"""What stops a firm's orders: its own lockouts, the trips of its risk limits, and each port's own guards."""
