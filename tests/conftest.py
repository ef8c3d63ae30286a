import pytest
from django.test import Client

from projects.accounts.models import Office
from projects.models import Project, Role
from projects.records import editing
from projects.review import workflow
from tests.support import inputs_of, make_user


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"db", "transactional_db"} & set(item.fixturenames):
            item.add_marker("database")


@pytest.fixture
def office(db):
    return Office.objects.create(pk=1, name="試験設計事務所")


@pytest.fixture
def designer(office):
    return make_user("designer", "設計 担当", architect_class="一級建築士", registration="大臣登録 第000000号")


@pytest.fixture
def project(designer):
    return editing.start_project(Project(name="第一小学校", client="見本市", architect=designer), designer)


@pytest.fixture
def join(project):
    def joined(role):
        user = make_user(role, f"{Role(role).label} 係")
        project.team.create(user=user, role=role)
        return user

    return joined


@pytest.fixture
def checker(join):
    return join("checker")


@pytest.fixture
def approver(join):
    return join("approver")


@pytest.fixture
def approved(scheme, column, designer, checker, approver):
    revision = workflow.submit(scheme, designer, "初版")
    workflow.check(revision, checker)
    workflow.approve(revision, approver)
    return revision


@pytest.fixture
def scheme(project):
    return editing.add_scheme(project, name="A案")


@pytest.fixture
def wall(scheme, designer):
    return editing.add_member(scheme, designer, "infill_wall", inputs_of("infill_wall"), mark="EW1")


@pytest.fixture
def column(scheme, designer):
    return editing.add_member(scheme, designer, "column", inputs_of("column"), mark="C1")


@pytest.fixture
def client_of():
    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def web(client_of, designer):
    return client_of(designer)
