"""An invented school as a list of members: eight bays of 4.5 m by one of 9 m, weak along its length (X)."""

from typing import Any

from calcs.building.inputs import Building
from projects.accounts.models import User
from projects.models import Member, Project, Scheme, confirmation
from projects.records import editing

NAME = "部材一覧の校舎"
LEVELS = (1, 2, 3)
HEIGHT, CLEAR_HEIGHT = 3600, 2900
INVENTED = "見本のための架空の値"
BUILDING = {
    "use": "school",
    "levels": [
        {"height": HEIGHT, "weight": weight, "SD_X": 0.95, "SD_Y": 1.0, "T_X": 0.98, "T_Y": 0.98}
        for weight in (5000, 4900, 4200)
    ],
}
SLIT = {"subject": "input:column.h0", "value": "1500", "reason": "腰壁の上部 300 mm に、完全スリットを設ける。"}
Links = dict[Member, int]


def _column(level: int, h0: int) -> dict[str, Any]:
    main, tension = (("12-22φ", "4-22φ"), ("12-22φ", "4-22φ"), ("10-19φ", "3-19φ"))[level - 1]
    section = {"b": 600, "D": 550, "Fc": 18, "main_bars": main, "main_fy": 294, "N": (780, 505, 235)[level - 1]}
    return section | {"h0": h0, "H0": CLEAR_HEIGHT, "tension_bars": tension, "hoops": "2-9φ@200", "hoop_fy": 294}


def _south(level: int) -> dict[str, Any]:
    return _column(level, 2100)


def _north(level: int) -> dict[str, Any]:
    """Spandrel and hanging walls shorten these."""
    return _column(level, 1200)


def _cross_wall(level: int) -> dict[str, Any]:
    column = {name: _south(level)[name] for name in ("Fc", "main_bars", "main_fy", "N")} | {"b": 550, "D": 600}
    panel = {"thickness": 150, "wall_bars": "1-9φ@200", "wall_fy": 294, "span": 9000, "storey_height": HEIGHT}
    return panel | {"column": column, "wall_height": HEIGHT * (4 - level), "top_storey": level == 3}


def _infill_wall(level: int) -> dict[str, Any]:
    floors = 4 - level
    beams = {"M_tension": 420, "M_compression": 260, "Q_boundary": 170, "Q_transverse": 110}
    wall = {
        "span": 4500,
        "storey_height": HEIGHT,
        "load_heights": [HEIGHT * floor for floor in range(1, floors + 1)],
        "thickness": 200,
        "wall_Fc": 24,
        "wall_bars": "2-D13@200",
        "wall_fy": 295,
        "beam_width": 350,
        "anchors": {"bar": "D19", "fy": 345, "pitch": 150, "end_distance": 100, "embedment": 152, "rows": 1},
        "beams": [beams] * floors,
    }
    foundation = {"depth": 1500, "weight": 250, "pile_pullout": 2400, "beam": beams}
    return wall | {"foundation": foundation} if level == 1 else wall


def create(user: User) -> Project:
    project = Project(
        name=NAME,
        client="架空市教育委員会",
        address="架空県架空市 0-0",
        outline="実在しない建物です。RC 造 3 階建て、1973 年竣工、桁行 4.5 m × 8 スパン、梁間 9 m の想定。",
        architect=user,
        building=Building.parse(BUILDING).stored(),
    )
    editing.start_project(project, user)

    def add(
        scheme: Scheme, check: str, inputs: dict[str, Any], mark: str, links: Links | None = None, **place: Any
    ) -> Member:
        keys = {str(member.key): count for member, count in (links or {}).items()}
        place |= {"links": keys, "confirmed_links": confirmation(place["count"], keys) if keys else {}}
        return editing.add_member(scheme, user, check, inputs, mark=f"{place['storey']}{mark}", **place)

    existing, south, north = project.existing, {}, {}
    for level in LEVELS:
        south[level] = add(existing, "column", _south(level), "C1", storey=level, grid="南面", count=9)
        north[level] = add(existing, "column", _north(level), "C2", storey=level, grid="北面", count=9, critical=True)
        across: dict[str, Any] = {"storey": level, "direction": "Y"}
        add(existing, "existing_wall", _cross_wall(level), "W15", grid="教室の間仕切り", count=5, **across)
        frame = {"kind": "flexural_column", "Qu": (210, 180, 100)[level - 1], "F": 1.27, "origin": INVENTED}
        add(existing, "typed_member", frame, "C3", grid="壁のない構面", count=8, **across)

    walls = editing.add_scheme(project, name="A案 増設壁", policy="南面に連層の増設壁を設け、強度で目標を満たす。")
    for level, count in ((1, 3), (2, 2)):
        add(
            walls,
            "infill_wall",
            _infill_wall(level),
            "EW",
            {south[level]: 2 * count},
            storey=level,
            grid="南面",
            count=count,
        )

    policy = "北面の短い柱を鋼板で巻いて靱性を高め、足りない強度を南面の鉄骨ブレースで補う。採光を保てる。"
    braces = editing.add_scheme(project, name="B案 鋼板巻きとブレース", policy=policy)
    for level, count in ((1, 2), (2, 1)):
        jacket = {"plate_thickness": 6, "plate_fy": 235, "b2": 660, "D2": 610, "judgements": [SLIT]}
        add(
            braces, "steel_jacket", jacket, "J", {north[level]: 9}, storey=level, grid="北面（腰壁にスリット）", count=9
        )
        brace = {"kind": "brace", "Qu": 2100, "F": 2.0, "weight": 25, "origin": INVENTED}
        add(braces, "typed_member", brace, "V", {south[level]: 2 * count}, storey=level, grid="南面", count=count)
    return project
