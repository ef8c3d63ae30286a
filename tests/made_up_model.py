"""A made-up ST-Bridge model: two storeys of 3500 and 3000, and 2 × 1 bays of 6000 by 5000.

Columns are 500 along X by 600 along Y, with 5 bars on one pair of faces and 3 on the other, and no grade of steel.
On storey 1, Y1 has a wall with a window from X1 to X2, and a skewed wall joins (7000, 1000) to (11000, 4000).
"""

from itertools import pairwise, product

LEVELS, XS, YS = (0, 3500, 6500), (0, 6000, 12000), (0, 5000)


def model(names=("X1", "X2", "X3"), width=500, window=1500, partitions=(), last_bay=True, skewed=True):
    """`partitions` are the coordinates along X of first-storey walls that cross the building."""
    nodes = {}

    def node(*point):
        return nodes.setdefault(point, len(nodes) + 1)

    def ring(*points):
        return f"<StbNodeIdOrder>{' '.join(str(node(*point)) for point in points)}</StbNodeIdOrder>"

    def wall(key, a, b, inside=""):
        outline = ring((*a, 0), (*b, 0), (*b, LEVELS[1]), (*a, LEVELS[1]))
        return f'<StbWall id="{key}" name="W15" id_section="1" kind_structure="RC">{outline}{inside}</StbWall>'

    columns = "".join(
        f'<StbColumn id="{i}" id_node_bottom="{node(x, y, low)}" id_node_top="{node(x, y, high)}" '
        'id_section="1" kind_structure="RC"/>'
        for i, (x, y, (low, high)) in enumerate(product(XS, YS, pairwise(LEVELS)), 1)
    )
    ends = [((a, y), (b, y)) for y in YS for a, b in pairwise(XS) if last_bay or (b, y) != (XS[-1], YS[-1])]
    ends += [((x, YS[0]), (x, YS[1])) for x in XS]
    girders = "".join(
        f'<StbGirder id="{i}" id_node_start="{node(*a, z)}" id_node_end="{node(*b, z)}" '
        'id_section="1" kind_structure="RC"/>'
        for i, ((a, b), z) in enumerate(product(ends, LEVELS[1:]), 1)
    )
    slabs = "".join(
        f'<StbSlab id="{i}" id_section="1" kind_structure="RC" kind_slab="NORMAL">'
        f"{ring((a, YS[0], z), (b, YS[0], z), (b, YS[1], z), (a, YS[1], z))}</StbSlab>"
        for i, ((a, b), z) in enumerate(product(pairwise(XS), LEVELS[1:]), 1)
    )
    walls = wall(1, (0, 0), (6000, 0), '<StbOpenIdList><StbOpenId id="1"/></StbOpenIdList>')
    walls += wall(2, (7000, 1000), (11000, 4000)) if skewed else ""
    walls += "".join(wall(i, (x, YS[0]), (x, YS[1])) for i, x in enumerate(partitions, 3))
    opening = f'<StbOpen id="1" position_X="1250" position_Y="900" length_X="{window}" length_Y="1000"/>'

    def axes(angle, named):
        listed = "".join(f'<StbParallelAxis name="{name}" distance="{at}"/>' for name, at in named)
        return f'<StbParallelAxes X="0" Y="0" angle="{angle}">{listed}</StbParallelAxes>'

    nets = "".join(
        f'<StbSecBarWall_RC_DoubleNet pos="{pos}" D="D10" pitch="200"/>' for pos in ("VERTICAL", "HORIZONTAL")
    )
    sections = (
        '<StbSecColumn_RC id="1" name="C1"><StbSecFigureColumn_RC>'
        f'<StbSecColumn_RC_Rect width_X="{width}" width_Y="600"/></StbSecFigureColumn_RC>'
        '<StbSecBarArrangementColumn_RC><StbSecBarColumn_RC_RectSame D_main="D25" D_band="D10" N_main_X_1st="5" '
        'N_main_Y_1st="3" N_main_total="12" pitch_band="100" N_band_direction_X="2" N_band_direction_Y="2"/>'
        "</StbSecBarArrangementColumn_RC></StbSecColumn_RC>"
        '<StbSecBeam_RC id="1" name="G1"><StbSecFigureBeam_RC><StbSecBeam_RC_Straight width="350" depth="700"/>'
        "</StbSecFigureBeam_RC></StbSecBeam_RC>"
        '<StbSecWall_RC id="1" name="W15"><StbSecFigureWall_RC><StbSecWall_RC_Straight t="150"/></StbSecFigureWall_RC>'
        f"<StbSecBarArrangementWall_RC>{nets}</StbSecBarArrangementWall_RC></StbSecWall_RC>"
    )
    points = "".join(f'<StbNode id="{key}" X="{x}" Y="{y}" Z="{z}"/>' for (x, y, z), key in nodes.items())
    stories = "".join(f'<StbStory name="{i}FL" height="{z}" kind="GENERAL"/>' for i, z in enumerate(LEVELS, 1))
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<ST_BRIDGE version="2.0.2">'
        f'<StbCommon project_name="試験棟" strength_concrete="FC21"/><StbModel><StbNodes>{points}</StbNodes>'
        f"<StbAxes>{axes(0, zip(('Y1', 'Y2'), YS, strict=True))}{axes(270, zip(names, XS, strict=True))}</StbAxes>"
        f"<StbStories>{stories}</StbStories><StbMembers><StbColumns>{columns}</StbColumns>"
        f"<StbGirders>{girders}</StbGirders><StbSlabs>{slabs}</StbSlabs><StbWalls>{walls}</StbWalls>"
        f"<StbOpens>{opening}</StbOpens></StbMembers><StbSections>{sections}</StbSections></StbModel></ST_BRIDGE>"
    ).encode()
