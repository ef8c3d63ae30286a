"""An invented office that has stored one of everything, for `record`."""

import base64

from django.test import Client

from projects.accounts.models import Office
from projects.books import jobs
from projects.books.models import IssuedBook
from projects.models import Project
from projects.planning import jobs as planning
from projects.records import editing
from projects.register import recording
from projects.register.catalogue import catalogue
from projects.review import workflow
from tests.frames import bay, document, imported
from tests.made_up_model import model
from tests.support import make_user, picture_file
from tests.views.test_frame_importing import take


def framed_document():
    raw = document("office") | {"history": "1972年 竣工"}
    raw["frame"]["overrides"] = [
        {"storey": 1, "at": ["X2", "Y2"], "subject": "input:N", "value": "900", "reason": "実測による"}
    ]
    [scheme] = raw["schemes"]
    scheme["members"][0] |= {"unit_cost": 2_000_000, "candidates": [bay(1, "X4-Y1", "X4-Y2"), bay(2, "X4-Y1", "X4-Y2")]}
    photograph = base64.b64encode(picture_file().read()).decode()
    scheme["attachments"] = [{"title": "南面", "data": photograph, "kind": "photograph"}]
    others = [
        ("V1", "steel_brace", {"section": "H-200x200x8x12"}, bay(1, "X2-Y3", "X3-Y3")),
        ("S1", "slit", {"width": 50}, bay(1, "X1-Y1", "X2-Y1")),
        ("CF1", "cfrp_wrap", {"plies": 2, "thickness": 0.167}, {"storey": 1, "at": ["X3", "Y2"]}),
    ]
    members = [{"name": name, "check": check, "inputs": inputs, "places": [at]} for name, check, inputs, at in others]
    raw["schemes"].append({"name": "B案", "members": members})
    return raw


def from_a_model(user):
    """It keeps its model, an outsider and provisional values."""
    project = editing.start_project(Project(name="モデルの校舎", architect=user), user)
    client = Client()
    client.force_login(user)
    take(client, project, model())
    return project


def create():
    """Gives the framed project, the one from a model, and the issued book."""
    Office.objects.create(pk=1, name="試験設計事務所")
    designer = make_user("admin", "設計 担当", is_admin=True, architect_class="一級建築士")
    checker, approver = make_user("checker", "照査 係"), make_user("approver", "承認 係")
    framed, modelled = imported(framed_document(), designer), from_a_model(designer)
    framed.team.create(user=checker, role="checker")
    framed.team.create(user=approver, role="approver")

    agreed, differing, *_ = (each for each in catalogue().formulas.values() if not each.assumed)
    recording.add_record(agreed, designer, "agrees", "架空の版", "1")
    recording.add_record(differing, designer, "differs", note="架空の相違")

    scheme = framed.live_schemes.first()
    planning.search.call(planning.start(scheme, designer).pk)
    revision = workflow.submit(scheme, designer, "初版")
    workflow.check(revision, checker)
    workflow.approve(revision, approver, "試験のため")
    jobs.build.call(jobs.request_issue(revision, approver, {"depth": "summary"}).pk)
    return framed, modelled, IssuedBook.objects.get()
