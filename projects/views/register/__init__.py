"""The formula register."""
