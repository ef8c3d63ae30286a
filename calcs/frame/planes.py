"""One storey of a plane frame with all its members, and what it gives to the storey. No column is counted twice."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from calcs.building.gains import added_line
from calcs.building.lines import Claim, Ledger, Placed, in_kN
from calcs.building.lines import Line as Entry
from calcs.building.sharing import take_in
from calcs.checks.credit import Credit
from calcs.checks.judgements import RESULTS
from calcs.frame.designs import Work
from calcs.frame.existing import free_column
from calcs.frame.members import Member, outcome_of
from calcs.frame.model import ALONG, Node
from calcs.frame.site import number_in
from calcs.frame.slits import slit_member
from calcs.frame.tally import WAYS, Tally, Way
from calcs.frame.walls import Walls, gain_of, unsound
from calcs.frame.works import misplaced, on_column


class Jacket(NamedTuple):
    work: Work
    fault: str  # why it cannot count, if it cannot
    closed_height: float  # over which it can go all round its column


@dataclass(eq=False)
class Plane:
    walls: Walls
    columns: list[Member] = field(default_factory=list)  # those that no wall holds, jacketed or not
    bare: dict[str, Member] = field(default_factory=dict)  # the column inside each jacket, by the jacket's key
    idle: list[Member] = field(default_factory=list)
    slits: list[Member] = field(default_factory=list)  # one for each cut
    # Columns within a wall or work that does not carry their load.
    unpropped: list[Member] = field(default_factory=list)

    @cached_property
    def members(self) -> list[Member]:
        walls = self.walls
        added = [each for some in walls.added.values() for each in some]
        found = [*walls.standing, *walls.new, *added, *self.columns, *walls.piers, *walls.idle, *self.idle]
        return sorted([*found, *self.slits], key=lambda each: (each.extent, each.design, each.piece))

    @cached_property
    def works(self) -> list[Member]:
        return [member for member in self.members if member.design]

    @cached_property
    def judged(self) -> dict[Node, Member]:
        """The columns within new walls and braces whose Qu or F the engineer has given."""
        line, found = self.walls.line, {}
        for column in (line.columns[node] for work in self.walls.new for node in work.place.nodes):
            if any(each.subject in RESULTS for each in line.site.overrides_on(column.place, line.direction, "column")):
                found[column.place.start] = free_column(line, column, 0, True)
        return found

    @cached_property
    def computed(self) -> list[Member]:
        """Its members, and the columns within them on whose own results the count rests."""
        within = {each.key: each for each in (*self.judged.values(), *self.bare.values(), *self.unpropped)}
        return [*self.members, *within.values()]

    @cached_property
    def unknown(self) -> int:
        return sum(member.outcome.status == "incomplete" for member in self.computed) + len(self.unsound_slits)

    @property
    def unsound_slits(self) -> list[Member]:
        """Their walls are cut but still hold the column, so neither the old member nor the new one is true."""
        return [each for each in self.slits if each.outcome.status == "ng" and not each.outcome.sound]

    @cached_property
    def stiffness(self) -> tuple[float, float]:
        """K in mm², and its moment about the origin across the load."""
        line, frame = self.walls.line, self.walls.line.site.frame
        K = self.walls.stiffness
        moment = K * frame.planes(line.direction)[line.axis]
        for column in line.columns.values():
            section = frame.column_sections[column.section]
            area = section.size_X.value * section.size_Y.value
            K, moment = K + area, moment + area * column.centre[1 - ALONG[line.direction]]
        return K, moment

    @cached_property
    def tallies(self) -> dict[Way, Tally]:
        """Ways that count alike share one."""
        found: dict[Way, Tally] = {}
        for way in WAYS:
            first = found.get(way._replace(trial_F=None))
            if first and not first.ledger.contested:
                found[way] = first
                continue
            ledger = self._ledger(way)
            found[way] = next((each for each in found.values() if each.ledger == ledger), None) or Tally(ledger)
        return found

    def _ledger(self, way: Way) -> Ledger:
        ledger, walls = Ledger(), self.walls
        for member in (*walls.standing, *walls.piers, *(each for each in self.columns if not each.design)):
            if credit := _counted(ledger, member, way.positive):
                credit = _strengthened(ledger, member, credit, walls.added.get(member.key, ()))
                ledger.lines.append(Entry(member.key, member.name, 1, credit, False))
        for member in (*walls.new, *(each for each in self.columns if each.design)):
            ledger.lines.append(self._added(ledger, member))
        for column in self.unpropped:  # its strength is in the work's, and only its limit on F is left
            if (credit := column.outcome.credit_in(way.positive)) and credit.F_limit:
                ledger.lines.append(Entry(column.key, column.name, 1, replace(credit, Qu=0, Qmu=None), False))
        self._share(ledger, way)
        return ledger

    def _added(self, ledger: Ledger, work: Member) -> Entry:
        credit, known = work.outcome.credit, {}
        assert credit is not None
        if (old := self.bare.get(work.key)) and old.outcome.credit:
            known[old.key] = Entry(old.key, old.name, 1, old.outcome.credit, False)
        line = self.walls.line
        for column in (line.columns[node] for node in work.place.nodes if work.place.end):
            judged = {each.subject for each in line.site.overrides_on(column.place, line.direction, "column")}
            old = self.judged.get(column.place.start)
            if old and (own := old.outcome.credit):  # the work must not count it beyond the engineer's figures
                failed = "result:F" in judged and own.F < credit.F
                if failed or "result:Qu" in judged:
                    known[old.key] = Entry(old.key, old.name, 1, replace(own, Qu=0) if failed else own, False)
        bearings = [_placed(each) for each in self.walls.added.get(work.key, ())]
        if not (known or bearings):
            return Entry(work.key, work.name, 1, credit, False, added=True)
        notes: list[str] = []
        links = dict.fromkeys(known, 1)
        entry = added_line(notes, _placed(work), credit, Claim(links, links), known, bearings)
        ledger.notes += [note for note in notes if "既存部材を取り込まない" not in note]
        return entry

    def _share(self, ledger: Ledger, way: Way) -> None:
        """Where two walls meet at a column, its strength comes off one of them."""
        line, counted = self.walls.line, {entry.key for entry in ledger.lines}
        holders = [each for each in (*self.walls.standing, *self.walls.new) if each.key in counted]
        ends = Counter(node for each in holders for node in each.place.nodes)
        links: dict[str, dict[str, int]] = defaultdict(dict)
        for node in (node for node, count in ends.items() if count > 1):
            column = line.columns[node]
            credit = outcome_of("column", line.part(node).inputs | {"bounds_wall": True}).credit
            if credit:  # or else the walls' own checks have refused it too
                ledger.lines.append(Entry(column.place.token, f"柱 {column.place.position}", 1, credit, False))
                for each in (each for each in holders if node in each.place.nodes):
                    links[each.key][column.place.token] = 1
        if links:
            take_in(ledger, {key: Claim(some, some) for key, some in links.items()}, way.trial_F)
            ledger.lines = [entry for entry in ledger.lines if entry.count]

    def warnings(self) -> Iterator[str]:
        for slit in self.unsound_slits:
            yield f"{slit.name} は判定が NG で、柱の耐力と F が定まりません。幅や残存厚さを改めるまで、階は NG です。"
        for member in self.computed:
            if member.outcome.problems:
                yield f"{member.name} は計算できないため、算入していません（{member.outcome.problems[0]}）"
            elif member.left_out:
                yield f"{member.name} は、{member.left_out}ため算入していません。"


def plane_of(walls: Walls, held_across: frozenset[Node], jackets: Sequence[Jacket]) -> Plane:
    plane, line = Plane(walls), walls.line
    built: dict[Node, Member] = {}
    waiting = defaultdict(list)
    for work, fault, closed_height in jackets:
        if fault:
            plane.idle.append(misplaced(work, line.direction, fault))
        else:
            waiting[work.place.start].append((work, closed_height))
    for node, column in line.columns.items():
        if node in walls.propped:
            continue
        extra = walls.extras.get(node, 0)
        member = free_column(line, column, extra, node in held_across)
        if node in walls.held:
            plane.unpropped.append(member)
            continue
        for work, closed_height in waiting[node]:
            jacket = built[node] = on_column(line, work, member, extra, closed_height)
            if reason := unsound(jacket) or _left_open(jacket, closed_height):
                plane.idle.append(replace(jacket, left_out=reason, columns=()))
            else:
                plane.bare[jacket.key], member = member, jacket
        plane.columns.append(member)
    for cut in walls.cuts:  # last, since a jacket raises the F for which the gap must do
        assert walls.uncut
        node = cut.node
        after = next((each for each in plane.columns if node in each.columns), None) or _holder(walls, node)
        extra = walls.extras.get(node, 0)
        before = _holder(walls.uncut, node)
        plane.slits.append(slit_member(cut, line, walls.uncut.line, extra, before, after, built.get(node)))
    return plane


def _left_open(jacket: Member, closed_height: float) -> str:
    """For a check that takes its column as closed over all of h0. One that is given the height judges that itself."""
    short = "closed_height" not in jacket.inputs and closed_height < number_in(jacket.inputs["column"]["h0"])
    return "内法高さの一部で壁が妨げとなり、柱の全周を巻けない" * short


def _holder(walls: Walls, node: Node) -> Member:
    wall = next((each for each in (*walls.standing, *walls.new) if node in each.columns), None)
    return wall or free_column(walls.line, walls.line.columns[node], walls.extras.get(node, 0), False)


def _placed(member: Member) -> Placed:
    return Placed(member.key, member.name, member.place.storey, member.direction, 1, member.outcome.credit)


def _counted(ledger: Ledger, member: Member, positive: bool) -> Credit | None:
    credit = member.outcome.credit_in(positive)
    if credit is None or member.outcome.sound:
        return credit
    ledger.warnings.append(f"{member.name} は判定が NG のため、耐力を 0 としています。")
    return replace(credit, Qu=0, F=min(credit.F, 1.0), Qmu=None)


def _strengthened(ledger: Ledger, wall: Member, credit: Credit, works: Sequence[Member]) -> Credit:
    """Thickening and plates add to a wall's shear strength, up to its flexural strength. It keeps its F."""
    if not (works and credit.Qu):
        return credit
    names, gain = "、".join(work.name for work in works), sum(map(gain_of, works))
    if credit.kind != "shear_wall":
        ledger.warnings.append(f"{wall.name} は曲げで耐力が決まるため、{names} による耐力の増分はありません。")
        return credit
    if idle := [work.name for work in works if not gain_of(work)]:
        ledger.warnings.append(
            f"{'、'.join(idle)} は、補強後の耐力が補強前を超えないため、増分がありません。"
            "増打ち壁では、アンカーの量と、既存壁の算入の設定を確認してください。"
        )
    own = works[0].outcome.credit
    # A thickened wall of one bay has had its flexure checked, with the new bars.
    checked = own.Qu if own and credit.bays == 1 and not own.flexure_unchecked else 0
    limit = max(credit.Qmu or 0, credit.Qu, checked)
    ledger.notes.append(
        f"{wall.name} の耐力 {in_kN(credit.Qu)} に、{names} による増分 {in_kN(gain)} を加える。"
        + f"ただし、曲げ耐力 {in_kN(limit)} で頭打ちとする。" * (credit.Qu + gain > limit)
    )
    return replace(credit, Qu=min(credit.Qu + gain, limit), Qmu=limit)
