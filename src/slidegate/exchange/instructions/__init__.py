"""From the fields of an order and the attributes of its port to the core's `Terms`."""
