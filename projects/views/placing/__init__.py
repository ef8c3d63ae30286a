"""Placing designs on the frame, and marking where planning may put them."""
