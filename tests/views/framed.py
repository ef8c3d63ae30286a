"""A building of two storeys and one bay each way, for the pages that edit a frame's settings."""

from itertools import product

C1 = {"size_X": 500, "size_Y": 600, "main_bars": "12-22φ", "tension_bars_X": "4-22φ", "tension_bars_Y": "4-22φ"}
C1 |= {"hoops_X": "2-9φ@200", "hoops_Y": "2-9φ@200", "main_fy": 294, "hoop_fy": 294}
BUILDING = {"levels": [{"height": 3600}, {"height": 3600}]}
WINDOW = {"x": 1000, "width": 4400, "sill": 900, "height": 1900}  # in a wall 5,500 long and 2,900 high
FRAME = {
    "axes": {"X": {"X1": 0, "X2": 6000}, "Y": {"Y1": 0, "Y2": 5000}},
    "column_sections": {"C1": C1, "C2": C1 | {"size_X": 700}},
    "girder_sections": {"G1": {"b": 350, "D": 700}},
    "wall_sections": {"W12": {"thickness": 120, "bars": "1-9φ@200", "fy": 294}},
    "columns": [
        {"storey": storey, "at": [x, y], "section": "C1"}
        for storey, x, y in product((1, 2), ("X1", "X2"), ("Y1", "Y2"))
    ],
    "bays": [
        {"storey": 1, "from": ["X1", "Y1"], "to": ["X2", "Y1"], "girder": "G1", "wall": "W12", "openings": [WINDOW]}
    ],
    "floors": [{"storey": storey, "from": ["X1", "Y1"], "to": ["X2", "Y2"]} for storey in (1, 2)],
}
