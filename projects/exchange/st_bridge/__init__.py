"""A frame, or a list of RC columns and walls, from the XML that Japanese structural programs export."""

from projects.exchange.st_bridge.framed import FramedModel, read_framed
from projects.exchange.st_bridge.reader import read_st_bridge

__all__ = ["FramedModel", "read_framed", "read_st_bridge"]
