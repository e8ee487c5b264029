"""What rests: orders in their queues, the two sides of a book, and the watches on market moves."""
