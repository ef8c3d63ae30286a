"""The figures of each check, in a module of its name."""
