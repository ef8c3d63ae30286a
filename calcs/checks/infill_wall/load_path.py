"""How the storey shear reaches the foundation, in each mechanism."""

from dataclasses import dataclass

from calcs.checks.common import Mechanism
from calcs.checks.infill_wall.frame import Direction


@dataclass(frozen=True, slots=True)
class LoadPath:
    """Shears in N. At the beam's soffit and again at mid-height, three of them add up to the mechanism's strength."""

    mechanism: Mechanism
    rightwards: bool
    windward_head: float
    joint: float  # the anchors, and an existing panel's sliding where that counts
    windward: float
    panel: float
    leeward: float
    beyond_joint: bool  # the joint slips before this mechanism is reached


def shared_path(mechanism: Mechanism, direction: Direction, joint_capacity: float) -> LoadPath:
    """The columns take their share at the wall's drift, and the panel the rest.

    What the joint cannot pass to the panel reaches it through the head of the windward column.
    """
    Q, columns = mechanism.strength.value, direction.both_columns.value
    scale = min(Q / columns, 1) if columns else 0
    windward, leeward = direction.windward.share.value * scale, direction.leeward.share.value * scale
    panel = max(Q - windward - leeward, 0)
    joint = min(joint_capacity, panel)
    head = windward + panel - joint
    beyond = Q > joint_capacity + direction.windward.assessed.pQc.value + direction.leeward.share.value
    return LoadPath(mechanism, direction.rightwards, head, joint, windward, panel, leeward, beyond)


def slipping_path(mechanism: Mechanism, direction: Direction, joint_capacity: float) -> LoadPath:
    head, leeward = direction.windward.assessed.pQc.value, direction.leeward.share.value
    windward = min(direction.windward.share.value, head)
    panel = joint_capacity + head - windward
    return LoadPath(mechanism, direction.rightwards, head, joint_capacity, windward, panel, leeward, False)
