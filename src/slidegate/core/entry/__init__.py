"""What happens to an order, a modify or a quote when it arrives."""
