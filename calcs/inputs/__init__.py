"""An input is declared once. The form, the JSON and the book's input table all come from that declaration."""

from calcs.inputs.model import Inputs, Objection, Problem, Refused

__all__ = ["Inputs", "Objection", "Problem", "Refused"]
