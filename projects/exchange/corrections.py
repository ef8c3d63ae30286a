"""What the user says of a file's columns on the preview, and what is still to be said."""

from dataclasses import replace

from projects.exchange import meanings, units
from projects.exchange.reading import Choices, Option, Reading, SourceColumn


def unit_of(column: SourceColumn) -> str:
    """As the preview offers it."""
    offered = meanings.units_of(column.check, column.taken.field)
    stated = column.taken.unit
    return next((each for each in offered if not stated or units.plain(each) == units.plain(stated)), stated)


def with_field(column: SourceColumn, field: str) -> tuple[str, str]:
    """The unit stays if it is one of the new field. Otherwise there is none yet, and it will be asked for."""
    unit = unit_of(column)
    return field, unit if units.converts(unit, meanings.own_unit(column.check, field)) else ""


def with_unit(column: SourceColumn, unit: str) -> tuple[str, str]:
    return column.taken.field, unit


def answered(column: SourceColumn, answer: Option) -> tuple[str, str]:
    return (answer.field, answer.unit) if answer.unit else with_field(column, answer.field)


def questions(reading: Reading, choices: Choices) -> list[SourceColumn]:
    """Each one stops the import."""
    asked = []
    for column in reading.columns:
        offered = meanings.units_of(column.check, column.taken.field)
        if column.question:
            asked.append(column)
        elif column.key in choices and not choices[column.key][1] and len(offered) > 1 and column.samples:
            candidates = tuple(replace(column.taken, unit=unit) for unit in offered)
            asked.append(replace(column, question="この値の単位を選んでください。", candidates=candidates))
    return asked
