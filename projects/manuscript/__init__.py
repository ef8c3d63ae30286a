"""What a book says, before it is laid out."""
