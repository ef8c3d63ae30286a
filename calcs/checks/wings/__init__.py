"""What a winged column and a wall with one column share."""
