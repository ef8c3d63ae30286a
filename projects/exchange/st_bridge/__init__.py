"""RC columns and walls from the XML that Japanese structural programs export."""

from projects.exchange.st_bridge.reader import read_st_bridge

__all__ = ["read_st_bridge"]
