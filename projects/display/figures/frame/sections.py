"""The sections of the section lists, to scale. Bars that are only provisional are orange."""

from collections.abc import Iterable

from django.utils.safestring import SafeString

from calcs.checks.column.strength import COVER_TO_BAR_CENTRE
from calcs.frame.sections import ColumnSection, GirderSection, WallSection
from calcs.materials.bars import Bars, SpacedBars, parse_bars, parse_spaced
from projects.display.figures.colours import BLUE, INK, MUTED, OLD_CONCRETE, ORANGE
from projects.display.figures.svg import Board, Point

Section = ColumnSection | GirderSection | WallSection
SIDE = 84  # pixels
WALL_LENGTH = 600  # of the piece that is drawn


def section_figure(section: Section, largest: float = 0, side: float = SIDE) -> SafeString:
    """`largest` mm take `side` pixels, so that a list can share one scale. X runs across, as on the plan."""
    width, height = _size(section)
    scale = side / max(largest, width, height)
    margin = round((side - width * scale) / 2)
    board = Board(width, height, (width * scale, height * scale), (28 + margin, 26, 8 + margin, 12))
    board.box(0, 0, width, height, OLD_CONCRETE)
    board.height_dimension(0, height, 0, -9)
    if isinstance(section, WallSection):
        _wall_bars(board, section)
    else:
        board.width_dimension(0, width, height, -9)
    if isinstance(section, ColumnSection):
        _column_bars(board, section)
    return board.svg.markup()


def largest_side(sections: Iterable[Section]) -> float:
    return max((max(_size(section)) for section in sections), default=0)


def bar_places(section: ColumnSection) -> list[Point]:
    """On a unit square. Each face has the tension bars of the load that is square to it, and the corners are shared."""
    on_sides, on_ends = (parse_bars(section.taken.inputs[direction]["tension_bars"]).count for direction in "XY")
    places = {(edge, along) for edge in (0.0, 1.0) for along in _spread(on_sides)}
    return sorted(places | {(along, edge) for edge in (0.0, 1.0) for along in _spread(on_ends)})


def figure_note(section: Section) -> str:
    """Where the drawing cannot show the bars as they were typed, which is often a slip in typing."""
    if not (isinstance(section, ColumnSection) and isinstance(section.main_bars, Bars)):
        return ""
    drawn, typed = len(bar_places(section)), section.main_bars.count
    return f"図は、引張鉄筋を各辺に並べた {drawn} 本です。全主筋の {typed} 本と異なります。" * (drawn != typed)


def _size(section: Section) -> Point:
    if isinstance(section, ColumnSection):
        return section.size("X"), section.size("Y")
    if isinstance(section, GirderSection):
        return section.b.value, section.D.value
    return WALL_LENGTH, section.thickness.value


def _spread(count: int) -> list[float]:
    return [i / (count - 1) for i in range(count)] if count > 1 else [0.5]


def _column_bars(board: Board, section: ColumnSection) -> None:
    (width, height), inputs = _size(section), section.taken.inputs
    inset = min(COVER_TO_BAR_CENTRE, width / 4, height / 4)
    radius = max(parse_bars(inputs["X"]["main_bars"]).least_diameter / 2, 1.6 / board.scale)
    edge = max(inset - radius - 4, 2)
    for direction, typed in (("X", section.hoops_X), ("Y", section.hoops_Y)):
        along, across = (width, height) if direction == "X" else (height, width)
        levels = (edge + at * (across - 2 * edge) for at in _spread(parse_spaced(inputs[direction]["hoops"]).count))
        legs = [
            [(end, level) if direction == "X" else (level, end) for end in (edge, along - edge)] for level in levels
        ]
        board.lines(legs, BLUE if isinstance(typed, SpacedBars) else ORANGE, 0.8)
    known = all(isinstance(bars, Bars) for bars in (section.main_bars, section.tension_bars_X, section.tension_bars_Y))
    for x, y in bar_places(section):
        centre = board.at(inset + x * (width - 2 * inset), inset + y * (height - 2 * inset))
        board.svg.dot(*centre, radius * board.scale, INK if known else ORANGE)


def _wall_bars(board: Board, section: WallSection) -> None:
    thickness, bars = section.thickness.value, parse_spaced(section.taken.inputs["X"]["wall_bars"])
    known, inset = isinstance(section.bars, SpacedBars), min(COVER_TO_BAR_CENTRE, thickness / 4)
    count = max(round(WALL_LENGTH / bars.pitch), 1)
    first = (WALL_LENGTH - (count - 1) * bars.pitch) / 2
    for layer in _spread(bars.count):
        y = inset + layer * (thickness - 2 * inset)
        board.lines([[(0, y), (WALL_LENGTH, y)]], MUTED if known else ORANGE, 0.8)
        for i in range(count):
            radius = max(bars.size.diameter / 2 * board.scale, 1.6)
            board.svg.dot(*board.at(first + i * bars.pitch, y), radius, INK if known else ORANGE)
    if count > 1:
        board.width_dimension(first, first + bars.pitch, thickness, -9)
