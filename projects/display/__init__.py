"""Typeset sheets, figures, input forms and tables, glyphs and dates. Nothing here touches the database."""
