"""A block of two storeys, too weak both ways, whose scheme has one wall that may go in any outer bay."""

from tests.calcs.frame.buildings import INFILL, Block

PRICE = 3_000_000


def document():
    block = Block(bays=(2, 2))
    for level in block.building["levels"]:
        level |= {"unit_weight": 16, "T_X": 0.8, "T_Y": 0.8}
    for section in block.frame["column_sections"].values():
        section |= {"size_X": 400, "size_Y": 400, "hoops_X": "2-9φ@250", "hoops_Y": "2-9φ@250"}
    outer = [
        {key: bay[key] for key in ("storey", "from", "to")}
        for bay in block.frame["bays"]
        if set(bay["from"]) & set(bay["to"]) & {"X1", "X3", "Y1", "Y3"}
    ]
    wall = {"name": "EW1", "check": "infill_wall", "inputs": INFILL, "places": [], "candidates": outer}
    return {
        "format": "hokyo-project",
        "version": 2,
        "name": "架空の倉庫",
        "building": block.building,
        "frame": block.frame,
        "schemes": [{"name": "A案", "members": [wall | {"unit_cost": PRICE}]}],
    }


def wall_of(raw):
    return raw["schemes"][0]["members"][0]
