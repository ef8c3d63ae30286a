"""The frame: its editor, section lists, storeys and results."""
