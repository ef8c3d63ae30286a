"""Random inputs over the whole range that a frame can give to its walls and winged columns."""

BARS = [("4-16φ", "2-16φ", 804), ("8-19φ", "3-19φ", 2268), ("16-22φ", "5-22φ", 6082), ("4-D25+8-D22", "2-D25", 5123)]
WALL_BARS = ["1-6φ@450", "1-9φ@200", "2-D13@100"]


def section(r):
    b, D, Fc = r.choice([300, 450, 600, 1200]), r.choice([300, 500, 700, 1500]), r.choice([9, 13.5, 18, 36])
    bars, tension, area = r.choice(BARS)
    steel, whole = area * 294 / 1000, (b * D * Fc + area * 294) / 1000
    N = r.choice([-0.99 * steel, -0.3 * steel, 0, 0.05 * whole, 0.15 * whole, 0.5 * whole, 0.9 * whole, 0.995 * whole])
    return {"b": b, "D": D, "Fc": Fc, "main_bars": bars, "main_fy": 294, "N": N}, tension


def heights(r):
    storey, top = r.choice([2400, 3600, 8000]), r.random() < 0.4
    return {"storey_height": storey, "wall_height": storey + (0 if top else r.choice([2400, 9000, 90_000]))}, top


def wing(r):
    length = r.choice([1, 300, 650.5, 2000, 9000, 40_000])
    bars = {"thickness": r.choice([80, 150, 400]), "bars": r.choice(WALL_BARS), "fy": r.choice([240, 343])}
    return {"length": length, "span": length + r.choice([0, 300, 6000]), **bars}


def winged_column(r, with_top=False):
    (column, tension), (stack, top) = section(r), heights(r)
    H0, one = stack["storey_height"] - r.choice([0, 700]), wing(r)
    left, right = r.choice([(one, None), (None, one), (one, one), (one, wing(r))])
    return {
        **column,
        **stack,
        **({"top_storey": top} if with_top else {}),
        "H0": H0,
        "h0": r.choice([column["D"], 0.75 * H0, H0]),
        "tension_bars": tension,
        "hoops": r.choice(["2-6φ@300", "2-9φ@200", "4-D13@100"]),
        "hoop_fy": 294,
        "left_wing": left,
        "right_wing": right,
        "side_bars": r.choice(["warn", "adopt"]),
        "bounds_wall": r.random() < 0.3,
    }


def wall_pier(r):
    panel = wing(r)
    return {
        "length": panel["length"],
        "thickness": panel["thickness"],
        "clear_height": r.choice([10, 600, 3000, 8000]),
        "Fc": r.choice([9, 18, 36]),
        "wall_bars": panel["bars"],
        "wall_fy": panel["fy"],
    }


def multi_bay_wall(r):
    (stack, top), count = heights(r), r.choice([1, 1, 2, 2, 3, 5, 12, 40])
    columns = [section(r)[0] for _ in range(count + 1)] if r.random() < 0.7 else [section(r)[0]] * (count + 1)
    clear, bays, openings = stack["storey_height"] - 700, [], []
    for j in range(count):
        panel, span = wing(r), r.choice([1600, 4500, 7200.5, 18_000])
        bars = {"thickness": panel["thickness"], "wall_bars": panel["bars"], "wall_fy": panel["fy"]}
        bays.append({"span": span, "clear_height": clear, **bars})
        length = span - (columns[j]["D"] + columns[j + 1]["D"]) / 2
        many = r.choice([0, 0, 1, 2, 20]) if length > 1000 else 0
        for i in range(many):
            size = {"width": 0.3 * length / many, "height": r.choice([100, 0.4 * clear])}
            openings.append({"bay": j + 1, "x": i * length / many, "sill": 0, **size})
    return {**stack, "top_storey": top, "columns": columns, "bays": bays, "openings": openings}


MAKERS = {
    "winged_column": winged_column,
    "one_column_wall": lambda r: winged_column(r, with_top=True),
    "wall_pier": wall_pier,
    "multi_bay_wall": multi_bay_wall,
}
