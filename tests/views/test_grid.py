import json

from projects.models import Member
from projects.records import editing
from tests.building.projects import COLUMN, JACKET, judged
from tests.support import inputs_of

CELLS = {
    "name": "C9",
    "storey": "２F",
    "direction": "ｙ",
    **{f"in.{k}": str(v) for k, v in inputs_of("column").items()},
}


def save(web, scheme, *rows):
    return web.post(f"/schemes/{scheme.pk}/grid/column/save/", {"rows": json.dumps(rows)})


def test_new_and_changed_rows_are_saved_and_faulty_cells_are_marked(web, scheme, column):
    save(
        web, scheme, {"cells": CELLS}, {"id": column.pk, "version": 1, "cells": CELLS | {"name": "C1", "in.b": "広い"}}
    )
    assert [(m.mark, m.storey, m.direction, m.summary["status"]) for m in scheme.live_members] == [
        ("C1", 2, "Y", "入力不備"), ("C9", 2, "Y", "算定のみ"),
    ]  # fmt: skip
    [first, _] = web.get(f"/schemes/{scheme.pk}/grid/column/").context["rows"]
    assert [(column.path, text) for column, text, error in first.cells if error] == [("b", "広い")]


def test_one_conflict_or_bad_place_saves_nothing(web, scheme, column):
    reply = save(
        web,
        scheme,
        {"cells": CELLS},
        {"id": column.pk, "version": 7, "cells": CELLS},
        {"cells": CELLS | {"count": "0"}},
    )
    assert [list(errors) for errors in reply.json()["errors"]] == [[], ["name"], ["count"]]
    assert Member.objects.count() == 1


def test_filling_touches_only_the_blanks_of_the_chosen_storey(web, scheme, column, designer):
    for storey in (1, 2):
        editing.add_member(scheme, designer, "column", inputs_of("column", N=None), mark="C2", storey=storey)
    web.post(f"/schemes/{scheme.pk}/grid/column/fill/", {"path": "N", "value": "800", "storey": "1"})
    assert [member.inputs["N"] for member in scheme.live_members] == [1006, 800, None]


def test_a_retried_save_adds_no_second_member(web, scheme):
    assert [save(web, scheme, {"key": "ab" * 16, "cells": CELLS}).status_code for _ in range(2)] == [200, 200]
    assert Member.objects.count() == 1


def test_rows_of_a_list_are_kept_past_its_limit(web, scheme):
    cells = {"name": "W"} | {f"in.openings.{i}.width": str(100 + i) for i in range(35)}
    web.post(f"/schemes/{scheme.pk}/grid/infill_wall/save/", {"rows": json.dumps([{"cells": cells}])})
    assert Member.objects.get().inputs["openings"] == [{"width": str(100 + i)} for i in range(35)]


def test_a_cell_that_cannot_be_stored_stops_the_save(web, scheme):
    reply = save(web, scheme, {"cells": CELLS | {"in.unknown": "1"}})
    assert (list(reply.json()["errors"][0]), Member.objects.count()) == (["in.unknown"], 0)


def test_what_a_member_inherits_is_not_marked_but_its_own_faults_are(web, project, scheme, designer):
    links = {str(editing.add_member(project.existing, designer, "column", COLUMN, mark="C1", count=3).key): 1}
    for inputs in (JACKET, JACKET | {"plate_fy": "高い"}, judged(JACKET, "input:column.N", "重い")):
        editing.add_member(scheme, designer, "steel_jacket", inputs, mark="J", links=links)
    rows = web.get(f"/schemes/{scheme.pk}/grid/steel_jacket/").context["rows"]
    marked = [[column.path for column, _, error in row.cells if error] for row in rows]
    assert marked == [[], ["plate_fy"], ["judgements.0.value"]]


def test_blanking_the_first_judgement_leaves_the_second(web, scheme):
    second = {"subject": "result:F", "value": "1.0", "reason": "安全側"}
    cells = {f"in.judgements.{i}.{name}": text * i for i in (0, 1) for name, text in second.items()}
    save(web, scheme, {"cells": CELLS | cells})
    assert scheme.live_members.get().inputs["judgements"] == [second]
