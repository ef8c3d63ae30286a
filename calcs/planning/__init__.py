"""The cheapest layout of works with which a framed building passes."""
