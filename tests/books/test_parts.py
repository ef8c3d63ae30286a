"""The six parts: what each holds, that they stand apart, and that the 判定表 never flatters."""

import json
import re
from datetime import date
from html import unescape
from io import BytesIO

import pytest
from pypdf import PdfReader

from calcs.checks.registry import CHECKS
from calcs.checks.storey.inputs import MOST_STOREYS
from projects.books.layout import lay_out
from projects.exchange import project_file
from projects.manuscript import gathered, member_tables
from projects.manuscript.content import DEPTHS, Manuscript
from projects.manuscript.drawings import Draughtsman
from tests import frames
from tests.calcs.frame.buildings import INFILL, Block, place, shared
from tests.support import inputs_of, page_texts

DAY = date(2026, 4, 1)
TITLES = ["耐震性能判定表", "建物の概要", "調査と材料", "耐震診断", "補強設計", "判断・注意事項・準拠基準"]


def framed(change=lambda raw: None, depth="summary", **options):
    change(raw := frames.document())
    file = project_file.read(json.dumps(raw).encode())
    return Manuscript(project_file.snapshot_of(file, file.schemes[0])[0], DAY, depth=depth, **options)


def item(name, check, storey=1, direction="X", count=1, **inputs):
    place = {"storey": storey, "direction": direction, "grid": "", "count": count, "critical": False, "links": {}}
    return {"name": name, "key": name, "check": check, "inputs": inputs_of(check, **inputs), **place}


def listed(Qu=1000, members=(), storeys=1, project=None, **options):
    """With one storey, Is = Qu / 1000 kN against 0.6."""
    level = {"height": 3600, "weight": 1000, "SD_X": 1, "SD_Y": 1, "T_X": 1, "T_Y": 1}
    walls = [
        item(f"W{storey}{direction}", "typed_member", storey, direction, Qu=Qu) | {"existing": True}
        for storey in range(1, storeys + 1)
        for direction in "XY"
    ]
    snapshot = {"building": {"levels": [level] * storeys}, "existing": walls, "members": list(members)}
    scheme = {"name": "案" * 60, "shape_indices": {}}
    return Manuscript(snapshot | {"project": project or {}, "scheme": scheme}, DAY, depth="summary", **options)


def parts_of(manuscript):
    parts = {}
    for chapter in manuscript.chapters():
        number = re.search(r'"running-part">(\w)', chapter)[1]
        parts[number] = parts.get(number, "") + chapter
    return parts


def words(html):
    return re.sub(r"\s+", " ", unescape(re.sub(r"<[^>]*>", "", html)))


@pytest.mark.parametrize("book", [framed, listed, lambda: Manuscript({"members": [item("C", "column")]}, DAY)])
def test_every_kind_of_project_has_the_same_parts(book):
    assert re.findall(r"<h1>\d　(.*?)</h1>", "".join(book().chapters())) == TITLES


def test_moving_a_wall_leaves_the_building_the_survey_and_the_diagnosis_as_they_were():
    def move(raw):
        raw["schemes"][0]["members"][0]["places"][1] = frames.bay(1, "X1-Y3", "X2-Y3")

    before, after = parts_of(framed(depth="standard")), parts_of(framed(move, "standard"))
    assert [number for number in "2345" if before[number] != after[number]] == ["5"]
    assert all(title in before["4"] for title in ("1階 X方向 補強前の Is", "第2種構造要素", "C–F 図"))
    assert all(title in before["5"] for title in ("補強配置図", "位置ごとの結果", "詳細図", "数量と概算工事費"))


@pytest.mark.parametrize(
    ("book", "status", "reason"),
    [
        (lambda: listed(600), "OK", "すべての階・方向で"),
        (lambda: listed(599), "NG", "1階 X方向、1階 Y方向で目標を満たさない"),
        (lambda: listed(9000, [item("EW", "infill_wall", Q_required=9000)]), "NG", "NG の部材が 1 件"),
        (lambda: listed(600, issue={"ng_reason": "理由"}), "NG", "承認した理由"),
        (lambda: framed(lambda raw: frames.unconfirm(raw["building"], raw["frame"])), "暫定", "判定できない"),
        (lambda: Manuscript({"members": [item("C", "column", Q_required=1)]}, DAY), "建物の判定なし", "算定しておらず"),
        (lambda: Manuscript({"members": [item("C", "column", Q_required=600)]}, DAY), "NG", "NG の部材が 1 件"),
    ],
)
def test_the_conclusion(book, status, reason):
    manuscript = book()
    sheet = words(parts_of(manuscript)["1"])
    assert f"総合判定 {status} " in sheet
    assert reason in sheet
    assert ("判定が NG の項目があります" in manuscript.front_matter([])) == (status == "NG")
    assert status != "暫定" or "OK" not in sheet


@pytest.mark.parametrize(("storeys", "kinds"), [(4, 3), (4, None), (12, 3), (MOST_STOREYS, None)])
def test_the_verdict_stays_one_sheet(settings, storeys, kinds):
    works = [item(name, name) for name in CHECKS if name != "storey"][:kinds]
    project = {"name": "鬱" * 80, "address": "鬱" * 200, "outline": "鬱\n" * 2000}
    manuscript = listed(100, works, storeys, project, issue={"ng_reason": "理由"})
    assert lay_out(manuscript.chapters()[0], settings.ASSETS_DIR / "static").pages == 1


@pytest.mark.parametrize("depth", DEPTHS)
def test_part_6_has_every_warning_with_every_member_at_every_depth(depth):
    manuscript = framed(lambda raw: frames.unconfirm(raw["building"], raw["frame"]), depth)
    record = words(parts_of(manuscript)["6"])
    warned = [member for member in manuscript.derived if gathered.cautions(member)]
    assert len(warned) > 3
    expected = [text for member in warned for text in (member.mark, *gathered.cautions(member))]
    expected += [text.rpartition("：")[2] for text in manuscript.assessment.warnings]
    assert [text for text in (*expected, *manuscript.assessment.provisional) if words(text) not in record] == []


def slipping(raw):
    raw["schemes"][0]["members"][0]["inputs"]["anchors"]["pitch"] = 900


def test_a_provisional_book_passes_no_check_and_hides_no_failing_wall():
    def change(raw):
        slipping(raw)
        frames.unconfirm(raw["building"], raw["frame"])

    parts = parts_of(framed(change, "standard"))
    assert [number for number, html in parts.items() if re.search(r">(判定 )?OK<", html)] == []
    assert "判定が NG のため、算入していません。" in re.search(r'"conclusion">.*?判定 NG', parts["5"], re.S)[0]
    assert 'failed">NG' in parts["5"].partition("位置ごとの結果")[0]


def test_the_verdict_says_that_it_is_the_twist_that_fails():
    assert "偏心率" in framed().conclusion.findings[1]


def test_a_shape_index_typed_for_the_retrofit_is_among_the_judgements():
    manuscript = listed()
    manuscript.snapshot["scheme"]["shape_indices"] = {"1X": 1.1}
    parts = parts_of(Manuscript(manuscript.snapshot, DAY, depth="summary"))
    assert "設計者の判断あり" in parts["1"]
    assert "1階 X方向補強後の形状指標 SD 1.1 を直接入力" in words(parts["6"]).partition("6.2")[0]


def test_a_design_that_is_placed_nowhere_is_named():
    def change(raw):
        members = raw["schemes"][0]["members"]
        members.append(members[0] | {"name": "<u>EW2", "places": []})

    assert "計算に含めていない：&lt;u&gt;EW2" in parts_of(framed(change))["5"]


def test_a_columns_row_can_be_checked_by_hand():
    """Mu = 0.8·1900·294·600 + 0.5·1006e3·600·(1 − 1006e3 / (600·600·18)) = 523 kN·m, and Qmu = 2·Mu / h0."""
    heights = {"C1": 1500, "C2": 3000, "C3": 1500}
    columns = [item(name, "column", h0=h0, N=1006) for name, h0 in heights.items()]
    [section] = member_tables.table_sections("", Manuscript({"members": columns}, DAY).listed, "")
    [table] = section.context["tables"]
    assert [[member.mark for member in row.members] for row in table.rows] == [["C1", "C3"], ["C2"]]
    short, tall = ({h.symbol: cell for h, cell in zip(table.heads, row.cells, strict=True)} for row in table.rows)
    for row, expected in ((short, {"_cM_u": 523, "Q_mu": 697, "Q_su": 537}), (tall, {"h_0": 3000, "Q_mu": 349})):
        assert {symbol: float(*row[symbol]) for symbol in expected} == pytest.approx(expected, abs=1)
    assert {("b", "600"), ("F_c", "18")} <= {(head.symbol, text) for head, text in table.common}


def test_a_row_of_many_alike_members_names_them_all_within_a_page(settings):
    columns = [item(f"X{i}-Y2 C2", "column") for i in range(200)]
    columns += [item("C", "column", b=601, D=701, h0=1600, Fc=21, hoop_fy=291)]
    chapters = Manuscript({"members": columns}, DAY, depth="summary").chapters()
    [table] = [chapter for chapter in chapters if "下記の 200 部材" in chapter]
    assert all(column["name"] in table for column in columns)
    assert lay_out(table, settings.ASSETS_DIR / "static").pages == 1


def test_a_wide_table_turns_the_paper_and_a_narrow_one_follows_upright():
    columns = [item(f"C{i}", "column", b=600 + i, D=700 + i, h0=1500 * i, Fc=17 + i, hoop_fy=290 + i) for i in (1, 2)]
    members = Manuscript({"members": [item("T", "typed_member"), *columns]}, DAY).listed
    assert [section.paper for section in member_tables.table_sections("", members, "")] == ["wide", ""]


def test_materials_have_one_row_for_all_of_a_walls_columns():
    [labels] = gathered.materials(Manuscript({"members": [item("W", "multi_bay_wall")]}, DAY).listed).values()
    assert "柱 コンクリート強度" in labels
    assert not any(re.search(r"\d", label) for label in labels)


def test_the_cost_is_the_quantity_at_the_offices_price():
    wall = item("EW", "infill_wall", count=2)
    manuscript = listed(members=[wall], prices={"concrete": 1_000_000})
    volume = manuscript.listed[0].summary["credit"]["materials"]["concrete"]
    assert f"{round(2 * volume * 1_000_000):,} 円" in words(parts_of(manuscript)["5"])


@pytest.mark.parametrize(("spans", "paper"), [(3, ""), (14, "wide"), (24, "a3")])
def test_a_long_frame_turns_the_paper(spans, paper):
    def lengthen(raw):
        raw["frame"]["axes"]["X"] |= {f"X{i + 1}": 6000 * i for i in range(4, spans + 1)}

    assert Draughtsman(framed(lengthen).framed.diagnosis.frame).paper == paper


def test_the_paper_turns_back_for_an_upright_section(settings):
    def lengthen(raw):
        raw["frame"]["axes"]["X"] |= {f"X{i + 1}": 6000 * i for i in range(4, 15)}

    html = re.sub("<figure.*?</figure>", "", framed(lengthen).chapters()[1], flags=re.S)  # which leaves room
    pdf = lay_out(html, settings.ASSETS_DIR / "static").pdf
    assert [page.mediabox.width > page.mediabox.height for page in PdfReader(BytesIO(pdf)).pages] == [0, 1, 0]
    assert "柱リスト" in page_texts(pdf)[-1]


@pytest.mark.parametrize(("depth", "repeated"), [("standard", False), ("full", True)])
def test_a_storey_that_the_retrofit_leaves_alone_refers_to_the_diagnosis(depth, repeated):
    """A wall on the ground storey adds no weight to those above. In Y it adds weight and no strength."""
    wall = {"name": "EW1", "check": "infill_wall", "inputs": INFILL, "places": [place("1 X2-Y1 X3-Y1")]}
    school = shared("school") | {"schemes": [{"name": "A案", "members": [wall]}]}
    parts = {number: words(html) for number, html in parts_of(framed(lambda raw: raw.update(school), depth)).items()}
    assert "1階 X方向 補強後の Is" in parts["5"]
    assert "1階 Y方向 補強後の Is" in parts["5"]
    assert ("3階 X方向 補強後の Is" in parts["5"]) == repeated
    number = re.search(r"(4\.\d+) 3階 X方向 補強前の Is", parts["4"])[1]
    assert (f"3階 X方向（{number} 節）" in parts["5"]) != repeated


@pytest.mark.parametrize("overrun", [2, 14])
def test_a_members_conclusion_never_has_a_page_to_itself(settings, overrun):
    """The member is moved down until its last line would fall that many millimetres past the foot of a page."""
    static, foot = settings.ASSETS_DIR / "static", 20 * 72 / 25.4
    chapters = Manuscript({"members": [item("C", "column")]}, DAY).chapters()
    [html] = [each.replace('class="final"', 'class="final" id="end"') for each in chapters if 'class="final"' in each]
    left = lay_out(html, static).anchors["end"][2] - foot
    html = html.replace("<h3>結果と判定", f'<div style="height: calc({left}pt + {overrun}mm)"></div><h3>結果と判定')
    assert "結果と判定" in page_texts(lay_out(html, static).pdf)[-1]


def test_a_row_gives_the_strength_that_counts_for_a_column_with_no_girder():
    block = Block(1).without("1 X1-Y1 X2-Y1")
    diagnosis = words(parts_of(framed(lambda raw: raw.update(vars(block), schemes=[{"name": "A案"}])))["4"])
    # Mu = 152.6 kN·m over 3.5 m, at both ends and at one.
    (row,) = re.findall(r"([\d.]+) kN算入 ([\d.]+) kN", diagnosis)
    assert list(map(float, row)) == pytest.approx([87.2, 43.6], abs=0.05)
