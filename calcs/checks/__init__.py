"""The checks. `registry` lists them."""
