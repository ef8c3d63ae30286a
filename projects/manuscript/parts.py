"""The six parts that a judging committee asks for. Parts 2 to 4 say nothing of where the works are placed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from calcs.checks.storey.grouping import least_CTU_SD
from calcs.checks.storey.inputs import Storey
from calcs.frame.derivations import derivations
from calcs.frame.model import Place
from calcs.sheet import Sheet
from projects.building.assessment import Assessment
from projects.building.derived import is_derived
from projects.display.figures.building import building_charts
from projects.display.figures.kinds import Chart
from projects.display.section_tables import section_tables
from projects.manuscript import gathered
from projects.manuscript.conclusion import Conclusion, by_storey, works_by_kind
from projects.manuscript.drawings import Draughtsman
from projects.manuscript.framed import Framed
from projects.manuscript.member_tables import table_sections
from projects.manuscript.outline import Part, Section
from projects.manuscript.quantities import estimate_of
from projects.manuscript.sheets import member_section, printed_charts, storey_sections, unchanged_storeys
from projects.manuscript.worked import Worked
from projects.published.verification import report
from projects.records.snapshots import Snapshot, is_design, is_photograph
from projects.register import standing
from projects.register.usage import book_context

DIAGRAM = 380, 290  # pixels of a C–F diagram, so that six fit a page and can be read
EXAMPLES_A_CHAPTER = 7
MOST_STOREYS_CHARTED = 4  # in the 判定表


@dataclass
class Parts:
    snapshot: Snapshot
    assessment: Assessment | None
    framed: Framed | None
    listed: Sequence[Worked]
    storeys: Sequence[Worked]
    depth: str
    in_full: Sequence[Worked]
    conclusion: Conclusion
    pictures: Mapping[str, str]
    prices: Mapping[str, int]

    def __post_init__(self) -> None:
        self.designs = self.framed.designs if self.framed else []
        self.existing = [member for member in self.listed if self._is_existing(member)]
        self.works = self.designs + [member for member in self.listed if not self._is_existing(member)]
        self.members = [*self.listed, *(self.framed.members if self.framed else ())]
        self.marks = {member.item.get("key", ""): member.item["name"] for member in (*self.designs, *self.listed)}
        self.retrofitted = bool(self.assessment and self.assessment.rows[0].after)
        self.shape_after = None
        if self.framed and self.framed.assessment.after:
            self.shape_after = derivations(self.framed.diagnosis, self.framed.assessment.after)["shape"]

    def _is_existing(self, member: Worked) -> bool:
        """A plain list does not say, so its checks do."""
        if "existing" in self.snapshot:
            return bool(member.item.get("existing"))
        return member.calculation.check.existing and member.item["check"] != "typed_member"

    def written(self, verification: bool, issued: bool) -> list[Part]:
        parts = [
            Part("1", "耐震性能判定表", [self._verdict()]),
            Part("2", "建物の概要", list(self._building())),
            Part("3", "調査と材料", list(self._survey())),
            Part("4", "耐震診断", list(self._diagnosis())),
            Part("5", "補強設計", list(self._retrofit())),
            Part("6", "判断・注意事項・準拠基準", list(self._record(issued))),
        ]
        if verification:
            context = {"report": report(), "charts": printed_charts([report()["chart"]])}
            parts.append(Part("A", "付録　プログラムの検証", [Section("", "verification", context)]))
        return parts

    def _verdict(self) -> Section:
        context: dict[str, Any] = {"conclusion": self.conclusion, "works": works_by_kind(self.works)}
        if self.assessment:
            context |= {"assessment": self.assessment, "rows": by_storey(self.assessment)}
            storey = self.assessment.lowest.index.calculation.inputs
            assert isinstance(storey, Storey)
            context |= {"retrofitted": self.retrofitted, "least_CTU_SD": least_CTU_SD(storey)}
            if self.assessment.storeys <= MOST_STOREYS_CHARTED:
                context["charts"] = printed_charts(self.assessment.charts[:1])
        return Section("", "verdict", context)

    def _building(self) -> Iterator[Section]:
        yield Section("建物の概要", "outline", {"assessment": self.assessment})
        if history := self.snapshot.get("project", {}).get("history"):
            yield Section("建物の沿革", "prose", {"text": history})
        if self.framed:
            frame = self.framed.diagnosis.frame
            drawn = Draughtsman(frame)
            yield from drawn.sections("伏図", drawn.plans(), outsiders=frame.outsiders)
            yield from drawn.sections("軸組図", drawn.elevations())
            yield Section("断面リスト", "sections", {"sections": section_tables(self.snapshot["frame"])})
        if photographs := self._attached(photographs=True):
            yield Section("現況写真", "photographs", {"pictures": photographs}, apart=bool(self.framed))

    def _attached(self, photographs: bool) -> list[tuple[str, str]]:
        attached = (each for each in self.snapshot.get("attachments", ()) if is_photograph(each) == photographs)
        return [(each["title"], self.pictures[each["picture"]]) for each in attached]

    def _derived(self, *names: str) -> Iterator[Section]:
        if self.framed:
            for name in names:
                title, sheet = self.framed.derivations[name]
                yield Section(title, "derivation", {"derived": sheet, "subject": name})

    def _survey(self) -> Iterator[Section]:
        yield from self._derived("concrete", "age")
        if self.assessment and not self.framed:
            yield Section("経年指標 T", "typed_age", {"target": self.assessment.building})
        found = {title: list(each.items()) for title, each in gathered.materials(self.members).items()}
        materials = {title: list(zip_longest(each[::2], each[1::2])) for title, each in found.items()}
        yield Section("使用材料", "materials", {"materials": materials})

    def _diagnosis(self) -> Iterator[Section]:
        derived = self.framed.existing if self.framed else []
        before = [storey for storey in self.storeys if storey.item["stage"] == "before"]
        policy = {"checks": _checks([*derived, *self.existing, *before]), "assessment": self.assessment}
        yield Section("診断の方針", "diagnosis", policy)
        yield from self._derived("weights", "heights", "walls", "shape")
        if self.existing:
            yield Section("既存部材一覧", "summary", {"worked": self.existing})
        states = [row.before for row in self.assessment.rows] if self.assessment else []
        primes = Section("第2種構造要素", "primes", {"rows": list(map(gathered.primes, states))})
        if self.framed:
            drawn, results = Draughtsman(self.framed.diagnosis.frame), self.framed.before
            yield from drawn.sections("破壊形式・Qu・F の伏図", drawn.result_plans(results), apart=True)
            yield from drawn.sections("破壊形式・Qu・F の軸組図", drawn.elevations(results))
            primes.paper = drawn.paper  # or it might have an upright page to itself, between two turned ones
            yield primes
        yield from table_sections("既存部材の耐力と靱性指標", [*derived, *self.existing], "diagnosis")
        examples = self._chosen([*derived, *self.existing])
        for number, member in enumerate(examples, 1):
            edited_alone = self.depth == "full" and not is_derived(member.item)
            yield member_section(member, self.marks, apart=edited_alone or number % EXAMPLES_A_CHAPTER == 0)
        if self.assessment:
            charts = building_charts([(state.place, state.index.calculation, None) for state in states])
            sections = [*([] if self.framed else [primes]), *storey_sections(self._chosen(before))]
            for number, section in enumerate(sections):
                section.apart = bool(examples) if number == 0 else section.apart and sections[number - 1] is not primes
                yield section
            yield Section("診断結果（補強前の Is）", "indices", {"states": states, "charts": self._bars(charts, False)})
            yield Section("C–F 図（補強前）", "charts", {"charts": printed_charts(charts[1:], DIAGRAM)})

    def _bars(self, charts: Sequence[Chart], retrofitted: bool) -> object:
        """The chart of Is, where the 判定表 has no room for it."""
        tall = self.assessment and self.assessment.storeys > MOST_STOREYS_CHARTED
        return printed_charts(charts[:1]) if tall and retrofitted == self.retrofitted else []

    def _chosen(self, members: Sequence[Worked]) -> list[Worked]:
        among = set(map(id, members))
        return [member for member in self.in_full if id(member) in among]

    def _retrofit(self) -> Iterator[Section]:
        unplaced = [item["name"] for item in self.snapshot["members"] if is_design(item) and not item["places"]]
        yield Section("補強の方針", "retrofit", {"checks": _checks(self.works), "unplaced": unplaced})
        summary = [Section("補強部材一覧", "summary", {"worked": self.works})] if self.works else []
        drawings = list(self._placing())
        # The list fills the page that the drawings leave, or that the policy does before the paper turns.
        yield from summary + drawings if drawings and drawings[0].paper else drawings + summary
        yield from (member_section(member, self.marks) for member in self._chosen(self.works))
        for number, section in enumerate(self._afterwards()):
            section.apart |= not number and bool(self._chosen(self.works))
            yield section
        if attached := self._attached(photographs=False):
            yield Section("添付の図面・写真", "attachments", {"pictures": attached}, apart=True)

    def _placing(self) -> Iterator[Section]:
        if not (self.framed and (after := self.framed.assessment.after) and self.designs):
            return
        drawn, names = Draughtsman(self.framed.diagnosis.frame), {d.item["key"]: d.item["name"] for d in self.designs}
        places = [Place.of(each) for design in self.designs for each in design.item["places"]]
        planes = sorted({(each.direction, each.axis) for each in places if each.direction})
        plans = drawn.work_plans(after, sorted({each.storey for each in places}), names)
        yield from drawn.sections("補強配置図", [*plans, *drawn.elevations(after, planes, names)])

    def _altered(self) -> Iterator[Section]:
        if not self.framed:
            return
        tables = table_sections("変更後の既存部材の耐力と靱性指標", self.framed.changed, "retrofit")
        if replaced := self.framed.replaced:
            section = Section("取り込まれる・変更される既存部材", "replaced", {"replaced": replaced})
            if tables:  # a few lines, which share the page of the table
                section.paper, section.apart, tables[0].apart = tables[0].paper, tables[0].apart, False
            yield section
        yield from tables

    def _afterwards(self) -> Iterator[Section]:
        yield from self._altered()
        if shape := self.shape_after:
            yield Section(f"補強後の{shape.title}", "derivation", {"derived": shape.sheet, "subject": "shape"})
        after = self._chosen([storey for storey in self.storeys if storey.item["stage"] == "after"])
        unchanged = unchanged_storeys(after, self.storeys) if self.depth == "standard" else {}
        changed = [storey for storey in after if storey.item["key"] not in unchanged]
        for number, section in enumerate(storey_sections(changed)):
            section.apart &= bool(number)
            yield section
        if self.assessment and self.retrofitted:
            charts, states = self.assessment.charts, [row.after for row in self.assessment.rows]
            context = {"states": states, "charts": self._bars(charts, True), "unchanged": list(unchanged.values())}
            yield Section("補強後の Is", "indices", context)
            yield Section("C–F 図（補強後）", "charts", {"charts": printed_charts(charts[1:], DIAGRAM)})
        cost = estimate_of(self.works, self.assessment.after if self.assessment else None, self.prices)
        if any(amount.quantity for amount in cost.amounts):
            yield Section("数量と概算工事費", "quantities", {"estimate": cost, "priced": bool(self.prices)})
        if remarks := self.snapshot.get("scheme", {}).get("remarks"):
            yield Section("所見", "prose", {"text": remarks})

    @property
    def sheets(self) -> list[Sheet]:
        return list({id(each.calculation): each.calculation.sheet for each in (*self.members, *self.storeys)}.values())

    def _record(self, issued: bool) -> Iterator[Section]:
        derived = [each.sheet for each in self.framed.derivations.values()] if self.framed else []
        derived += [self.shape_after.sheet] if self.shape_after else []
        judged = [member for member in self.members if member.judgements]
        decisions = (self.framed.decisions if self.framed else []) + gathered.typed_shape_indices(self.assessment)
        yield Section("設計者の判断", "judgements", {"judged": judged, "decisions": decisions})
        told = gathered.member_warnings(self.members)
        warnings = {
            "assessment": self.assessment,
            "outsiders": self.framed.diagnosis.frame.outsiders if self.framed else (),
            "failed": [member for member in self.members if member.failed],
            "of_frame": list(dict.fromkeys(each.tagged for sheet in derived for each in sheet.warnings)),
            "of_storeys": gathered.storey_warnings(self.assessment, told) if self.assessment else {},
            "of_members": told,
        }
        yield Section("NG と注意事項", "warnings", warnings)
        sheets = self.sheets + derived
        if assumptions := gathered.assumptions(sheets):
            yield Section("計算上の仮定", "assumptions", {"assumptions": assumptions})
        yield Section(
            "準拠する基準・文献", "references", {"formulas": book_context(standing.of_snapshot(self.snapshot), sheets)}
        )
        if issued:
            yield Section("改訂履歴と承認の記録", "revisions")


def _checks(members: Sequence[Worked]) -> list[Any]:
    return list({member.calculation.check.name: member.calculation.check for member in members}.values())
