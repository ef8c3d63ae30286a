"""What a project's first page says of the building, and the next thing to do."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse

from calcs.inputs import Refused
from projects.building import decisions
from projects.display.figures.frame import plan
from projects.models import Member, Project, Scheme
from projects.records import snapshots
from projects.review.models import Revision
from projects.views.frame.results import storey_rows, weakest
from projects.views.frame.results_shown import Shown

ROOM = (760, 460)
AFTER_SUBMITTING: dict[str, str] = {
    Revision.Status.SUBMITTED: "照査を待っています。",
    Revision.Status.CHECKED: "承認を待っています。",
    Revision.Status.APPROVED: "承認されました。計算書を発行します。",
    Revision.Status.RETURNED: "差し戻されました。指摘に回答し、補強案を直して提出し直します。",
}


@dataclass(frozen=True)
class Step:
    text: str
    links: dict[str, str]  # addresses by label; the first is the one advised


def overview(project: Project) -> dict[str, Any]:
    latest = project.live_schemes.order_by("-updated_at", "-pk").first()
    if not project.frame:
        return {"step": _in_review(latest) or _without_frame(project, latest)}
    try:
        standing = Shown.of(project)
        shown = Shown.of(project, latest) if latest and latest.live_members.exists() else standing
    except Refused as refusal:
        return {"step": Step(f"架構を読めません。{refusal.problems[0]}", {"架構を開く": _url("frame", project)})}
    storey = weakest(list(shown.evaluation.storeys))
    asks: dict[str, Any] = {"evaluation": shown.evaluation, "names": shown.names, "href": shown.member_url}
    return {
        "step": _in_review(latest) or _with_frame(standing, shown, latest),
        "shown": shown,
        "storey": storey,
        "rows": storey_rows(shown),
        "drawing": plan(shown.diagnosis.frame, storey.level, storey.direction, room=ROOM, **asks),
    }


def _url(route: str, of: Project | Scheme) -> str:
    return reverse(route, args=[of.pk])


def _in_review(scheme: Scheme | None) -> Step | None:
    """While the scheme is as it was last submitted, the next step is its revision's."""
    revision = scheme.revisions.defer("snapshot", "outcome", "storeys").first() if scheme else None
    if not scheme or not revision or revision.status not in AFTER_SUBMITTING:
        return None
    if revision.digest != snapshots.design_digest(snapshots.take(scheme)):
        return None
    issued = scheme.revisions.filter(pk=revision.pk, issued__isnull=False).exists()
    state = "計算書を発行済みです。" if issued else AFTER_SUBMITTING[revision.status]
    return Step(f"{revision}は、{state}", {f"第{revision.number}版を開く": revision.get_absolute_url()})


def _without_frame(project: Project, latest: Scheme | None) -> Step | None:
    if project.existing.live_members.exists():
        if not project.building:
            return Step("階と目標を入力すると、Is を求めます。", {"階と目標を入力する": _url("building", project)})
        links = {"既存建物の Is を見る": _url("existing", project), "補強案を作る": _url("scheme-new", project)}
        return None if latest else Step("既存建物の Is を確かめ、足りなければ補強案を作ります。", links)
    if Member.objects.filter(scheme__project=project, deleted_at=None).exists():
        return None  # a project of members' checks alone needs no building
    return Step(
        "建物を入力します。スパンと階高、またはモデルから架構を作ると、重量・軸力・形状指標と Is を図面から求めます。",
        {
            "架構を作る": _url("frame", project),
            "ST-Bridge から取り込む": _url("frame-import", project),
            "部材を一覧で入力する": _url("existing", project),
        },
    )


def _with_frame(standing: Shown, shown: Shown, latest: Scheme | None) -> Step:
    project, evaluation = shown.project, shown.evaluation
    results = {"診断結果を見る": shown.url()}
    if provisional := standing.diagnosis.provisional:
        return Step(
            f"暫定の値が {len(provisional)} 件あります。確認して入力するまで、結果は暫定で、提出できません。",
            {"暫定の値を確認する": f"{_url('frame-storeys', project)}#provisional"} | results,
        )
    if any(each.listed and (each.listed.doubled or each.listed.unplaced) for each in standing.evaluation.storeys):
        text = "「既存建物」に、架構と重なるおそれのある部材か、位置の不明な部材があります。削除するか、直します。"
        return Step(text, {"既存建物を開く": _url("existing", project)} | results)
    if typed := decisions.unexplained(standing.diagnosis):
        text = f"理由のない直接入力があります（{'、'.join(typed[:3])}）。消すか理由を書くまで、提出できません。"
        return Step(text, {"直接入力を確認する": f"{_url('frame-storeys', project)}#levels"} | results)
    if faulty := [each for each in standing.evaluation.members if each.outcome.status == "incomplete"]:
        links = {f"{faulty[0].name} を開く": standing.member_url(faulty[0])}
        return Step(f"計算できない部材が {len(faulty)} 件あります。架構か断面を見直します。", links)
    if standing.evaluation.ok and not shown.scheme:
        return Step("現状で、すべての階が目標を満たしています。", results)
    if idle := [each for each in evaluation.members if each.design and each.rejected]:
        links = {f"{idle[0].name} を開く": shown.member_url(idle[0])}
        return Step(f"{latest} に、算入できない補強があります（{idle[0].left_out}ため）。", links | results)
    unmet = [each for each in evaluation.storeys if not each.ok]
    if unmet and all(each.twists and each.index.meets for each in unmet):
        url = shown.url(storey=unmet[0].level, direction=unmet[0].direction)
        text = "Is は目標を満たしますが、偏心率の大きい階があります。偏心を減らすか、検討した結果を記入します。"
        return Step(text, {"偏心を確認する": f"{url}#eccentricity"})
    failing = "、".join(f"{each.level}階 {each.direction}方向" for each in unmet)
    if not latest:
        return Step(
            f"{failing}が目標を満たしません。補強案を作ります。",
            {"補強案を作る": _url("scheme-new", project)} | results,
        )
    scheme, placing = {f"{latest} を開く": latest.get_absolute_url()}, {"補強を配置する": _url("placing", latest)}
    if not shown.scheme:
        return Step(f"{failing}が目標を満たしません。{latest} に補強部材を加えます。", placing | results)
    if failing:
        return Step(f"{latest} では、{failing}が目標を満たしません。補強を見直します。", placing | scheme | results)
    return Step(
        f"{latest} で、すべての階の Is が目標を満たします。部材の検定と注意を確かめ、照査に提出します。",
        scheme | results,
    )
