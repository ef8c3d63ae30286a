"""An invented three-storey school of the 1970s, weak along its length (X), with three schemes."""

from calcs.frame.building import FramedBuilding
from projects.accounts.models import User
from projects.demo.school_frame import CLEAR_HEIGHT, HEIGHT, LEVELS, NORTH, SOUTH, STOREYS, Raw, bay, frame, outer_bays
from projects.models import Member, Project
from projects.records import editing

__all__ = ["BUILDING", "CLEAR_HEIGHT", "HEIGHT", "INVENTED", "LEVELS", "Links", "create"]
INVENTED = "見本のための架空の値"
# The storeys of the sample of 0.1.0, which had no frame.
BUILDING = {
    "use": "school",
    "levels": [
        {"height": HEIGHT, "weight": weight, "SD_X": 0.95, "SD_Y": 1.0, "T_X": 0.98, "T_Y": 0.98}
        for weight in (5000, 4900, 4200)
    ],
}
Links = dict[Member, int]
BEAMS = {"M_tension": 320, "M_compression": 200, "Q_boundary": 130, "Q_transverse": 110}
WALL = {
    "thickness": 200,
    "wall_Fc": 24,
    "wall_bars": "2-D13@200",
    "wall_fy": 295,
    "anchors": {"bar": "D19", "fy": 345, "pitch": 150, "end_distance": 100, "embedment": 190, "anchorage": 600},
    "beams": [BEAMS] * len(LEVELS),
    "foundation": {"depth": 1500, "weight": 250, "pile_pullout": 2400, "beam": BEAMS},
}
BRACE = {
    "section": "H-175x175x7.5x11",
    "counted_as": "strength",
    "beams": WALL["beams"],
    "foundation": WALL["foundation"],
}
# By mark: the check, its inputs, and an invented price for one.
DESIGNS = {
    "EW1": ("infill_wall", WALL, 2_600_000),
    "EW2": ("infill_wall", WALL, 2_900_000),
    "V1": ("steel_brace", BRACE, 3_400_000),
}
NORTH_ENDS = [bay(storey, number, NORTH) for storey in LEVELS for number in (1, 10)]
PLANNED = "C案 自動計画"
# A name, a policy, and the places by mark. Those of the planned one are the planner's, as a test checks.
SCHEMES: tuple[tuple[str, str, dict[str, list[Raw]]], ...] = (
    (
        "A案 増設壁",
        "桁行方向の北面と南面に連層の増設壁を設け、強度で目標を満たす。北面両端の極脆性柱は、増設壁に取り込む。",
        {"EW1": NORTH_ENDS, "EW2": [bay(storey, number, SOUTH) for storey in (1, 2) for number in (1, 10)]},
    ),
    (
        "B案 鉄骨ブレース",
        "桁行方向の北面と南面に枠付き鉄骨ブレースを連層で設け、窓からの採光を残して強度で目標を満たす。",
        {"V1": [*NORTH_ENDS, *(bay(storey, number, SOUTH) for storey in (1, 2) for number in (3, 8))]},
    ),
    (
        PLANNED,
        "外周の全スパンを増設壁と枠付き鉄骨ブレースの候補とし、配置の自動計画で見つかった中で最も安い配置とする。",
        {"EW1": NORTH_ENDS, "V1": []},
    ),
)


def create(user: User) -> None:
    project = Project(
        name="架空小学校 校舎（見本）",
        client="架空市教育委員会",
        address="架空県架空市 0-0",
        outline="実在しない建物です。RC 造 3 階建て、1970 年竣工、片廊下型、"
        "桁行 4.5 m × 10 スパン、梁間 7.2 m + 2.7 m の想定。"
        f"断面、コア強度、経年調査の結果、梁と杭の耐力、工事の単価は、すべて{INVENTED}です。",
        architect=user,
        building=FramedBuilding.parse(STOREYS).stored(),
        frame=frame(),
    )
    editing.start_project(project, user)
    for name, policy, layout in SCHEMES:
        scheme = editing.add_scheme(project, name=name, policy=policy)
        for mark, places in layout.items():
            check, inputs, price = DESIGNS[mark]
            spare = [each for each in outer_bays(check == "infill_wall") if name == PLANNED and each not in places]
            prices = {"unit_cost": price, "invented_cost": price}
            editing.add_member(scheme, user, check, inputs, mark=mark, places=places, candidates=spare, **prices)
