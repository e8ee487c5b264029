"""What every listener and client needs of the network, whatever it speaks."""
