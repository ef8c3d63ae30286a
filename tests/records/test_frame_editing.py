import pytest
from django.db import connection

from calcs.frame import editing as edits
from calcs.frame import editing_grid
from calcs.frame.editing_openings import TypedOpening
from calcs.frame.model import Place
from calcs.inputs import Refused
from projects.models import Member, Project
from projects.records import editing, frame_editing
from projects.records.frame_editing import CannotStep
from tests.support import at_once

at = Place.from_token
BAY = at("1|X1|Y1|X2|Y1")
LEVEL = {"height": 3900, "weight": 4000, "SD_X": 0.9, "SD_Y": 0.95, "T_X": 0.98, "T_Y": 0.97}
TYPED = {"use": "school", "Es": 0.75, "Z": 0.9, "levels": [LEVEL, LEVEL | {"height": 3600}]}


@pytest.fixture
def framed(project, designer):
    editing.save_building(project, designer, TYPED)
    building, frame = editing_grid.start(project.building, [4500, 4500], [7200])
    frame_editing.save(project, designer, project.version, building, frame, "架構を作成")
    return project


def stored(project):
    return Project.objects.get(pk=project.pk)


def change(project, user, frame, what="変更", renamed=None):
    frame_editing.save(project, user, project.version, project.building, frame, what, renamed)


def take_away(project, user, token):
    change(project, user, edits.remove(project.frame, [at(token)]), token)


def step(project, user, redo=False):
    project.refresh_from_db()
    return frame_editing.take_step(project, user, project.version, redo)


def test_typed_storeys_are_kept_and_come_back(framed, designer):
    building = stored(framed).building
    assert [{key: level[key] for key in LEVEL} for level in building["levels"]] == TYPED["levels"]
    assert (building["use"], building["Es"], building["Z"]) == ("school", 0.75, 0.9)
    step(framed, designer)
    assert (stored(framed).building, stored(framed).frame) == (TYPED, {})


def test_an_edit_is_recorded_as_its_authors_work(framed, scheme, join):
    colleague, before = join("checker"), stored(framed).updated_at
    take_away(framed, colleague, "1|X1|Y1")
    assert framed.events.first().text == "既存建物：1|X1|Y1"
    assert colleague.pk in editing.authors_of(scheme)
    assert stored(framed).updated_at > before


def test_an_impossible_frame_stores_nothing(framed, designer):
    frame, events = framed.frame, framed.events.count()
    with pytest.raises(Refused, match="符号はありません"):
        change(framed, designer, frame | {"column_sections": {}})
    assert (stored(framed).frame, framed.frame, framed.events.count()) == (frame, frame, events)


def test_a_frame_is_checked_before_the_lock_is_taken(transactional_db, framed, designer, monkeypatch):
    locked = []
    monkeypatch.setattr(frame_editing, "read_frame", lambda *given: locked.append(connection.in_atomic_block))
    take_away(framed, designer, "1|X1|Y1")
    assert locked == [False]


def test_of_two_editors_at_once_one_is_refused(transactional_db, framed, designer):
    first, second = stored(framed), stored(framed)
    outcomes = at_once(lambda: take_away(first, designer, "1|X1|Y1"), lambda: take_away(second, designer, "1|X3|Y2"))
    assert sorted(isinstance(each, editing.Conflict) for each in outcomes) == [False, True]
    assert (len(stored(framed).frame["columns"]), framed.frame_steps.count()) == (11, 2)


def test_several_steps_are_undone_and_redone_until_a_new_edit(framed, designer):
    frames = [framed.frame]
    for token in ("1|X1|Y1", "1|X2|Y1", "2|X3|Y1"):
        take_away(framed, designer, token)
        frames.append(framed.frame)
    for index, redo in ((2, False), (1, False), (0, False), (1, True), (2, True), (1, False)):
        step(framed, designer, redo)
        assert stored(framed).frame == frames[index]
    take_away(framed, designer, "2|X1|Y2")
    with pytest.raises(CannotStep, match="やり直せる操作はありません"):
        step(framed, designer, redo=True)


def test_only_the_latest_steps_are_kept(framed, designer, monkeypatch):
    monkeypatch.setattr(frame_editing, "MOST_STEPS", 2)
    for token in ("1|X1|Y1", "1|X2|Y1", "2|X3|Y1"):
        take_away(framed, designer, token)
    assert [each.what for each in framed.frame_steps.all()] == ["1|X2|Y1", "2|X3|Y1"]


def test_undo_never_reverts_a_colleague(framed, designer, join):
    colleague = join("checker")
    take_away(framed, colleague, "1|X1|Y1")
    with pytest.raises(CannotStep, match="照査 係 の操作です"):
        step(framed, designer)
    editing.save_building(framed, designer, framed.building | {"Z": 0.8})  # a change that left no step
    with pytest.raises(CannotStep, match="変更されています"):
        step(framed, colleague)


def test_a_schemes_places_follow_a_rename_and_its_undoing(framed, designer, wall):
    Member.objects.update(places=[BAY.stored], candidates=[at("2|X2|Y2").stored])
    rows = {"X1": ("X1", 0), "X2": ("B", 4500), "X3": ("X3", 4500)}
    frame, renamed = editing_grid.set_axes(framed.frame, "X", rows)
    change(framed, designer, frame, renamed=renamed)
    after = Member.objects.get()
    assert (after.places, after.candidates) == ([at("1|X1|Y1|B|Y1").stored], [at("2|B|Y2").stored])
    assert after.version > wall.version
    step(framed, designer)
    assert Member.objects.get().places == [BAY.stored]
    with pytest.raises(CannotStep, match="補強部材があるため"):
        step(framed, designer)

    Member.objects.update(places=[at("1|B|Y1").stored])  # of an axis that has gone
    with pytest.raises(Refused, match="いまはない通り"):
        change(framed, designer, frame, renamed=renamed)
    assert "X2" in stored(framed).frame["axes"]["X"]


def test_a_window_from_column_to_column_follows_a_larger_column(framed, designer):
    openings = [TypedOpening(None, 500, 2000), TypedOpening(900, 1800, 0, 600)]
    change(framed, designer, edits.set_walls(framed.building, framed.frame, [BAY], "W1", openings))
    change(framed, designer, framed.frame | {"column_sections": {"C1": {"size_X": 700, "size_Y": 700}}})
    row = edits.rows_of(stored(framed).frame, "bays")[BAY]
    assert [(each["x"], each["width"]) for each in row["openings"]] == [(0, 3800), (600, 900)]
