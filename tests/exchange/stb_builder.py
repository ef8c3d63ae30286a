"""A made-up frame in each version of ST-Bridge.

Two storeys of 3500 and 3000, and one bay of 6000 along X. Node `ij` is on axis Xi at level j. Columns are
500 along X by 600 along Y. Girders are 700 deep along X, and 600 deep along Y at X1 only.
"""

import re

VERSIONS = ("1.4.00", "2.0.2", "2.1.0")
LEVELS = (0, 3500, 6500)
OPENING = 'position_X="1250" position_Y="900"'
OPENING_SIZE = 'length_X="1500" length_Y="1000"'


def column_bars(version: str, pos: str = "", count: int = 4, pitch: int = 100) -> str:
    total, at = 4 * count - 4, f'pos="{pos}"' if pos else ""
    if version < "2":
        return (
            f'<StbSecRect_Column_{"Not_" if pos else ""}Same {at} count_main_X_1st="{count}" '
            f'count_main_Y_1st="{count}" count_main_X_2nd="0" count_main_total="{total}" pitch_band="{pitch}" '
            'count_band_dir_X="2" count_band_dir_Y="3"/>'
        )
    same = "NotSame" if pos else "Same"
    if version < "2.1":
        return (
            f'<StbSecBarColumn_RC_Rect{same} {at} D_main="D25" D_band="D10" strength_main="SD345" '
            f'strength_band="SD295A" N_main_X_1st="{count}" N_main_Y_1st="{count}" N_main_total="{total}" '
            f'pitch_band="{pitch}" N_band_direction_X="2" N_band_direction_Y="3"/>'
        )
    return (
        f'<StbSecBarColumnRect{same}><StbSecBarColumnRect{same}Simple {at} D_main="D25" D_hoop="D10" '
        f'strength_main="SD345" strength_hoop="SD295A" N_X="{count}" N_Y="{count}" pitch_hoop="{pitch}" '
        f'N_hoop_X="2" N_hoop_Y="3"/></StbSecBarColumnRect{same}>'
    )


def wall(version: str, key: int, nodes: str, more: str = "", inside: str = "") -> str:
    listed = "".join(f'<StbNodeid id="{node}"/>' for node in nodes.split())
    order = (
        f"<StbNodeid_List>{listed}</StbNodeid_List>" if version < "2" else f"<StbNodeIdOrder>{nodes}</StbNodeIdOrder>"
    )
    return f'<StbWall id="{key}" name="W15" id_section="1" kind_structure="RC" {more}>{order}{inside}</StbWall>'


def pierced_wall(version: str, nodes: str = "10 20 21 11") -> str:
    if version < "2":
        inside = f'<StbOpen id="1" {OPENING} {OPENING_SIZE}/>'
        return f"<StbWalls>{wall(version, 1, nodes, inside=inside)}</StbWalls>"
    if version < "2.1":
        inside = '<StbOpenIdList><StbOpenId id="1"/></StbOpenIdList>'
        opens = f'<StbOpens><StbOpen id="1" {OPENING} {OPENING_SIZE}/></StbOpens>'
        return f"<StbWalls>{wall(version, 1, nodes, inside=inside)}</StbWalls>{opens}"
    arranged = f'<StbOpenArrangement id="1" id_section="1" kind_member="WALL" id_member="1" {OPENING}/>'
    return f"<StbWalls>{wall(version, 1, nodes)}</StbWalls><StbOpenArrangements>{arranged}</StbOpenArrangements>"


def _axes(version: str) -> str:
    if version < "2":
        return (
            '<StbX_Axis name="X1" distance="0"/><StbX_Axis name="X2" distance="6000"/>'
            '<StbY_Axis name="Y1" distance="0"/>'
        )
    return (
        '<StbParallelAxes X="0" Y="0" angle="0"><StbParallelAxis name="Y1" distance="0"/></StbParallelAxes>'
        '<StbParallelAxes X="0" Y="0" angle="270"><StbParallelAxis name="X1" distance="0"/>'
        '<StbParallelAxis name="X2" distance="6000"/></StbParallelAxes>'
    )


def _sections(version: str, bars: str) -> str:
    if version < "2":
        column = (
            'D_reinforcement_main="D25" strength_reinforcement_main="SD345" D_reinforcement_band="D10" '
            'strength_reinforcement_band="SD295A"><StbSecFigure><StbSecRect DX="500" DY="600"/></StbSecFigure>'
            f"<StbSecBar_Arrangement>{bars}</StbSecBar_Arrangement>"
        )
        beam = '<StbSecFigure><StbSecStraight depth="{}"/></StbSecFigure>'
        panel, net = 'depth="150">', "StbSecDouble_Net"
    else:
        rect, straight = ("Column_RC_Rect", "Beam_RC_Straight") if version < "2.1" else ("ColumnRect", "BeamStraight")
        column = (
            f'><StbSecFigureColumn_RC><StbSec{rect} width_X="500" width_Y="600"/></StbSecFigureColumn_RC>'
            f"<StbSecBarArrangementColumn_RC>{bars}</StbSecBarArrangementColumn_RC>"
        )
        beam = f'<StbSecFigureBeam_RC><StbSec{straight} depth="{{}}"/></StbSecFigureBeam_RC>'
        panel = '><StbSecFigureWall_RC><StbSecWall_RC_Straight t="150"/></StbSecFigureWall_RC>'
        net = "StbSecBarWall_RC_DoubleNet"
    nets = "".join(f'<{net} pos="{pos}" strength="SD295A" D="D10" pitch="200"/>' for pos in ("VERTICAL", "HORIZONTAL"))
    return (
        f'<StbSecColumn_RC id="1" name="C1" strength_concrete="Fc21" {column}</StbSecColumn_RC>'
        f'<StbSecBeam_RC id="1">{beam.format(700)}</StbSecBeam_RC>'
        f'<StbSecBeam_RC id="2">{beam.format(600)}</StbSecBeam_RC>'
        f'<StbSecWall_RC id="1" name="W15" {panel}{nets}</StbSecWall_RC><StbSecOpen_RC id="1" {OPENING_SIZE}/>'
    )


def frame(version: str = "2.0.2", members: str = "", bars: str | None = None) -> str:
    plan = {1: (0.00001, 0), 2: (6000, 0), 3: (0, 5000)}
    nodes = "".join(
        f'<StbNode id="{i}{j}" X="{x}" Y="{y}" Z="{z}"/>' for i, (x, y) in plan.items() for j, z in enumerate(LEVELS)
    )
    stories = "".join(f'<StbStory name="{j + 1}FL" height="{z}" kind="GENERAL"/>' for j, z in enumerate(LEVELS))
    columns = "".join(
        f'<StbColumn id="{i}{j}" id_node_bottom="{i}{j}" id_node_top="{i}{j + 1}" id_section="1" kind_structure="RC"/>'
        for j in (0, 1)
        for i in (1, 2)
    )
    girders = "".join(
        f'<StbGirder id="{i}{j}" id_node_start="1{j}" id_node_end="{i}{j}" id_section="{i - 1}" kind_structure="RC"/>'
        for j in (1, 2)
        for i in (2, 3)
    )
    namespace = "" if version < "2" else 'xmlns="https://www.building-smart.or.jp/dl"'
    document = (
        f'<?xml version="1.0" encoding="Shift_JIS"?>\n<ST_BRIDGE version="{version}" {namespace}>'
        f'<StbCommon strength_concrete="FC24"></StbCommon><StbModel><StbNodes>{nodes}</StbNodes>'
        f"<StbAxes>{_axes(version)}</StbAxes><StbStories>{stories}</StbStories><StbMembers>"
        f"<StbColumns>{columns}</StbColumns><StbGirders>{girders}</StbGirders>{members}</StbMembers>"
        f"<StbSections>{_sections(version, column_bars(version) if bars is None else bars)}</StbSections>"
        "</StbModel></ST_BRIDGE>"
    )
    if version < "2":
        return re.sub(" [XYZ]=", lambda match: match[0].lower(), document).replace("id_node_", "idNode_")
    return document
