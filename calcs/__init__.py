"""The engineering: plain Python with no Django, I/O or HTML."""

VERSION = "0.2.0"
