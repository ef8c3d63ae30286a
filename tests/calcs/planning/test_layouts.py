from dataclasses import replace

import pytest

from calcs.frame.model import Place
from calcs.planning import proof
from calcs.planning.layouts import plan
from calcs.planning.problem import Offer, Problem
from tests.calcs.frame.buildings import Block, opening, place
from tests.calcs.planning.exhaustive import BRACE, SLIT, WALL, WRAP, least_cost, passes, weak_block, windowed_block


def at(*texts):
    return tuple(Place.of(place(text)) for text in texts)


def heavy(storeys=1):
    """It fails in X alone."""
    block = Block(storeys)
    block.building["Es"] = 1.45
    block.frame["column_sections"]["C1"] |= {"hoops_X": "2-9φ@200", "main_bars": "16-25φ"}
    block.frame["column_sections"]["C1"] |= {"tension_bars_X": "5-25φ", "tension_bars_Y": "5-25φ"}
    for storey in range(1, storeys + 1):
        block.wall(f"{storey} X1-Y1 X1-Y2").wall(f"{storey} X4-Y1 X4-Y2")
        block.wall(f"{storey} X1-Y2 X1-Y3").wall(f"{storey} X4-Y2 X4-Y3")
    block.building["levels"][-1]["unit_weight"] = 16
    return block


@pytest.mark.parametrize("seed", range(9))
def test_it_equals_exhaustive_search(seed):
    block, offers = weak_block(seed, 8, storeys=1 + seed % 3)
    planned = plan(block.diagnosis, offers)
    assert next((each.cost for each in planned.layouts), None) == least_cost(block.diagnosis, offers)
    assert planned.layouts[0].proved if planned.layouts else planned.proved and planned.blockers
    assert all(passes(block.diagnosis, offers, each.places) for each in planned.layouts)


@pytest.mark.parametrize("seed", [0, 4, 5, 8, 10, 13])
def test_it_equals_exhaustive_search_with_slits_wraps_and_steel_braces(seed):
    block, offers = windowed_block(seed, storeys=1 + seed % 2)
    planned = plan(block.diagnosis, offers, alternatives=False)
    assert next((each.cost for each in planned.layouts), None) == least_cost(block.diagnosis, offers)


def test_it_finds_the_slit_across_the_load_that_lets_a_wrap_close():
    block, column, bay = Block(1, (2, 1)), "1 X1-Y1", "1 X1-Y1 X1-Y2"
    block.building["Es"], block.building["levels"][0]["unit_weight"] = 1.37, 20
    bars = {"main_bars": "16-25φ", "tension_bars_X": "7-25φ", "tension_bars_Y": "3-25φ", "hoops_X": "2-9φ@250"}
    block.frame["column_sections"]["C1"] |= bars
    block.wall(bay, opening(0, 4400, 600, 2200))
    slit = Offer(SLIT, at(bay), 1)
    problem = Problem(block.diagnosis, [slit, Offer(WRAP, at(column), 2)], {}, (), (), lambda *_: None)
    assert proof.Proof(problem).cheapest_under({0: 1, 1: 1}, 3) == {0, 1}
    (layout,) = plan(block.diagnosis, [slit, Offer(WRAP, at(column))], {"cfrp_sheet": 100}).layouts
    assert (layout.cost, layout.proved) == (1 + 2016, False)  # 3 × (2.2 + 0.2) × 2.8 m², where 2.2 m was estimated


def test_what_it_has_not_proved_is_only_the_best_found(monkeypatch):
    monkeypatch.setattr(proof, "MOST_CHOICES", 0)
    block, offers = weak_block(1, 14)
    (layout,) = plan(block.diagnosis, offers, alternatives=False).layouts
    assert not layout.proved
    assert passes(block.diagnosis, offers, layout.places)


def test_a_lopsided_wall_is_not_offered_though_it_is_cheaper():
    edge, middle = Offer(replace(WALL, key="edge"), at("1 X2-Y1 X3-Y1"), 1), Offer(WALL, at("1 X2-Y2 X3-Y2"), 5)
    assert plan(heavy().diagnosis, [edge, middle]).layouts[0].places == {"edge": (), "EW1": middle.candidates}


def test_decided_places_stay_and_are_paid_for():
    decided = replace(WALL, places=at("1 X1-Y2 X2-Y2"))
    (layout,) = plan(heavy().diagnosis, [Offer(decided, at("1 X1-Y2 X2-Y2", "1 X3-Y2 X4-Y2"), 7)]).layouts
    assert (layout.places, layout.cost) == ({"EW1": decided.places}, 7)


def test_an_upper_wall_needs_one_under_it():
    planned = plan(heavy(2).diagnosis, [Offer(WALL, at("2 X2-Y2 X3-Y2", "1 X1-Y2 X2-Y2", "1 X3-Y2 X4-Y2"), 1)])
    assert (planned.layouts, planned.proved) == ([], True)
    assert any(text.startswith("2階 X方向") and "候補は 0 か所" in text for text in planned.blockers)


def test_it_offers_a_layout_that_leaves_the_windows_open():
    block = heavy().wall("1 X1-Y2 X2-Y2", opening(0, 5500, 300, 2400))
    offers = [Offer(WALL, at("1 X1-Y2 X2-Y2"), 1), Offer(replace(WALL, key="inner"), at("1 X3-Y2 X4-Y2"), 2)]
    layouts = plan(block.diagnosis, offers).layouts
    assert [(each.aims, each.cost) for each in layouts] == [(("cheapest", "fewest"), 1), (("open",), 2)]


def test_the_offices_prices_give_a_cost_and_without_them_it_counts_places():
    offers = [Offer(WALL, at("1 X2-Y2 X3-Y2"))]
    (priced,) = plan(heavy().diagnosis, offers, {"concrete": 100_000, "bars": 0, "anchors": 0}).layouts
    assert priced.cost == 308_000  # 0.2 × 5.5 × 2.8 m³
    planned = plan(heavy().diagnosis, offers)
    assert (planned.layouts[0].cost, planned.layouts[0].aims[0]) == (None, "fewest")
    assert "工事費が不明" in planned.remarks[0]


def test_progress_may_cancel_it():
    def cancel(share, text):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        plan(heavy().diagnosis, [Offer(BRACE, at("1 X2-Y2 X3-Y2"), 1)], progress=cancel)


def test_it_says_when_a_typed_brace_leaves_a_column_overloaded():
    block = Block(1).override("1 X2-Y2", "input:N", "3000")
    planned = plan(block.diagnosis, [Offer(replace(BRACE, places=at("1 X2-Y2 X3-Y2")))])
    assert any("X2-Y2 C1" in text and "直接入力の工法" in text for text in planned.blockers)
