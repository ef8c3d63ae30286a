from copy import deepcopy

import pytest

from calcs.frame import editing, editing_grid
from calcs.frame.building import FramedBuilding
from calcs.frame.editing_openings import TypedOpening
from calcs.frame.model import Opening, Place
from calcs.frame.reading import read_frame
from calcs.inputs import Refused

at = Place.from_token
FIRST, SECOND, END = at("1|X1|Y1|X2|Y1"), at("1|X2|Y1|X3|Y1"), at("1|X1|Y1|X1|Y2")
# Columns are 600 square and girders 700 deep, so the bays are 3900, 5400 and 6600 long, and 2900 high.
BUILDING, FRAME = editing_grid.start({}, [4500, 6000], [7200], [3600, 3600])
WINDOW = TypedOpening(height=1500, sill=900)


@pytest.fixture(autouse=True)
def arguments_are_left_alone():
    before = deepcopy((BUILDING, FRAME))
    yield
    assert before == (BUILDING, FRAME)


def read(frame, building=BUILDING):
    return read_frame(frame, FramedBuilding.parse(building))


def walled(*openings, places=(FIRST,), slits=None):
    return editing.set_walls(BUILDING, FRAME, places, "W1", openings, slits)


@pytest.mark.parametrize(
    ("typed", "lengths"),
    [
        ("3@4500", [4500] * 3),
        ("7200+2700", [7200, 2700]),
        ("２＠４，５００＋２７００", [4500, 4500, 2700]),
        ("4,000\u30002 × 3,600", [4000, 3600, 3600]),
        ("4000,2@3600,3000", [4000, 3600, 3600, 3000]),
        ("7200、2700", [7200, 2700]),
        ("2x4500mm", [4500, 4500]),
    ],
)
def test_spans_are_read_as_on_drawings(typed, lengths):
    assert editing_grid.parse_spans(typed) == lengths


@pytest.mark.parametrize(
    "typed", ["", "+", "@4500", "8@", "0@4500", "4500@8", "4500x8", "4.5", "-4500", "2@3@4500", "500@4500", "a"]
)
def test_unreadable_spans_are_refused(typed):
    with pytest.raises(ValueError, match="ください"):
        editing_grid.parse_spans(typed)


def test_a_span_may_state_its_unit():
    assert editing_grid.parse_spans("4.5m") == [4500]


def test_the_start_is_a_full_grid_of_doubtful_sections():
    frame = read(FRAME)
    assert frame.axes == {"X": {"X1": 0, "X2": 4500, "X3": 10500}, "Y": {"Y1": 0, "Y2": 7200}}
    assert (len(frame.columns), len(frame.bays), len(frame.floors)) == (12, 14, 4)
    sections = [*frame.column_sections.values(), *frame.girder_sections.values(), *frame.wall_sections.values()]
    assert [editing_grid.STARTING in section.taken.doubts for section in sections] == [True] * 3
    with pytest.raises(Refused, match="10,201 本"):
        editing_grid.start({}, [4500] * 100, [4500] * 100, [3600])


@pytest.mark.parametrize(
    ("typed", "first", "second"),
    [
        (WINDOW, (0, 3900, 900, 1500), (0, 5400, 900, 1500)),
        (TypedOpening(900, 2000), (1500, 900, 0, 2000), (2250, 900, 0, 2000)),
        (TypedOpening(900, None, 400, 300, from_end=True), (2700, 900, 400, 2500), (4200, 900, 400, 2500)),
        (TypedOpening(None, 1000, 0, 600), (600, 3300, 0, 1000), (600, 4800, 0, 1000)),
    ],
)
def test_one_typed_opening_suits_bays_of_two_lengths(typed, first, second):
    bays = read(walled(typed, places=[FIRST, SECOND])).bays
    assert (bays[FIRST].openings, bays[SECOND].openings) == ((Opening(*first),), (Opening(*second),))


@pytest.mark.parametrize("typed", [TypedOpening(4000, 1000), TypedOpening(3000, 1000, 0, 1000, from_end=True)])
def test_an_opening_that_is_too_wide_is_refused_at_its_bay_only(typed):
    with pytest.raises(Refused, match="内法長さ 3900") as refused:
        read(walled(typed, places=[FIRST, SECOND]))
    assert editing.places_at_fault([FIRST, SECOND, at("1|X1|Y1")], refused.value.problems) == [FIRST]


def test_slits_without_a_mark_build_no_wall_and_keep_the_openings():
    bays = read(editing.set_walls(BUILDING, walled(WINDOW), [FIRST, SECOND], slits=["to"])).bays
    assert (bays[FIRST].slits, len(bays[FIRST].openings), bays[SECOND].wall) == ({"to"}, 1, None)


def test_a_bay_goes_with_the_last_of_its_girder_and_wall():
    frame = editing.set_girders(walled(WINDOW), [FIRST], None)
    assert read(frame).bays[FIRST].clear_height == 3600
    assert FIRST not in read(editing.remove_walls(frame, [FIRST])).bays


def test_other_storeys_gain_a_member_only_if_an_empty_place_was_chosen():
    column, upper = at("1|X3|Y2"), at("2|X3|Y2")
    assert editing.on_storeys(editing.remove(FRAME, [upper]), [column], [1, 2]) == [column]
    assert editing.on_storeys(editing.remove(FRAME, [column, upper]), [column], [1, 2]) == [column, upper]


def test_a_column_on_an_auxiliary_axis_parts_its_bay_and_joining_mends_it():
    frame = editing_grid.add_axis(walled(TypedOpening(900, 2000, 0, 2800), slits=["from"]), "X", "X1a", "X2", -2500)
    post, left, right = at("1|X1a|Y1"), at("1|X1|Y1|X1a|Y1"), at("1|X1a|Y1|X2|Y1")
    parted = editing.set_columns(BUILDING, frame, [post], "C1")
    bays = read(parted).bays
    assert (bays[left].openings, bays[left].slits, bays[right].slits) == ((), {"from"}, set())
    assert bays[right].openings == (Opening(800, 900, 0, 2000),)  # 300 + 2800 from X1, and the face is at 2300
    with pytest.raises(Refused, match="間に柱があります"):
        editing.join_bays(BUILDING, parted, [left, right])
    without = editing.keep_openings(BUILDING, parted, BUILDING, editing.remove(parted, [post]))
    assert read(editing.join_bays(BUILDING, without, [left, right])).bays == read(frame).bays


def test_an_opening_stays_where_it_is_when_a_column_beside_it_goes_and_comes():
    frame = walled(TypedOpening(900, 2000, 0, 1000))
    without = editing.keep_openings(BUILDING, frame, BUILDING, editing.remove(frame, [at("1|X1|Y1")]))
    assert read(without).bays[FIRST].openings[0].x == 1300
    again = editing.set_columns(BUILDING, without, [at("1|X1|Y1")], "C1")
    assert read(editing.keep_openings(BUILDING, without, BUILDING, again)).bays[FIRST].openings[0].x == 1000


def test_a_copied_bay_keeps_a_window_from_column_to_column():
    bay = read(editing.copy_bay(BUILDING, walled(WINDOW, slits=["to"]), FIRST, [END])).bays[END]
    assert (bay.wall, bay.slits, bay.openings) == ("W1", {"to"}, (Opening(0, 6600, 900, 1500),))


def test_a_copy_replaces_what_the_axis_or_storey_had():
    frame = editing.remove(walled(WINDOW), [at("1|X3|Y1"), SECOND])
    copied = read(editing_grid.copy_axis(BUILDING, frame, "Y", "Y1", "Y2", [1]))
    assert [(bay.place.token, bay.wall) for bay in copied.bays_in("X", "Y2", 1)] == [("1|X1|Y2|X2|Y2", "W1")]
    assert [len(copied.columns_in("X", "Y2", storey)) for storey in (1, 2)] == [2, 3]
    assert END in copied.bays
    copied = read(editing.copy_storey(frame, 1, [1, 2]))
    assert [(bay.place.token, bay.wall) for bay in copied.bays_in("X", "Y1", 2)] == [("2|X1|Y1|X2|Y1", "W1")]


def test_axes_swap_names_and_move_with_their_overrides():
    override = FIRST.stored | {"subject": "result:F", "value": 1, "reason": "別途検討"}
    rows = {"X1": ("X2", 0), "X2": ("X1", 5000), "X3": ("X3", 6000)}
    frame, renamed = editing_grid.set_axes(walled(WINDOW) | {"overrides": [override]}, "X", rows)
    moved = read(frame)
    assert (renamed, moved.axes["X"]) == ({"X": {"X1": "X2", "X2": "X1"}}, {"X2": 0, "X1": 5000, "X3": 11000})
    assert moved.bays[moved.overrides[0].place].wall == "W1"


@pytest.mark.parametrize(("name", "spacing"), [("X1", 4500), ("", 4500), ("a|b", 4500), ("X9", 4500), ("X2", -100)])
def test_a_bad_name_or_spacing_is_refused(name, spacing):
    frame = FRAME | {"overrides": [at("1|X9|Y1").stored | {"subject": "clear:prime", "reason": "別途検討"}]}
    with pytest.raises(Refused):
        editing_grid.set_axes(frame, "X", {"X1": ("X1", 0), "X2": (name, spacing), "X3": ("X3", 6000)})


def test_only_an_empty_axis_is_removed():
    assert editing_grid.remove_axis(editing_grid.add_axis(FRAME, "Y", "A", "Y1", 900), "Y", "A") == FRAME
    with pytest.raises(Refused, match="先に取り除いて"):
        editing_grid.remove_axis(FRAME, "X", "X3")


def test_a_new_storey_takes_the_members_under_it_but_not_their_survey():
    surveyed = {"levels": [{"height": 3600}, {"height": 3600, "Fc": 21, "weight": 900}]}
    building, frame = editing_grid.add_storey(surveyed, FRAME, 3300)
    assert (building["levels"][2], len(read(frame, building).columns_on(3))) == (
        {"height": 3300, "penthouse": False},
        6,
    )
    assert editing_grid.remove_storey(building, frame) == (surveyed, FRAME)
    with pytest.raises(Refused, match="3階の損傷"):
        editing_grid.remove_storey(building | {"survey": [{"storey": 3}]}, frame)
