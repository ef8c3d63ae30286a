import pytest

from projects.planning import jobs
from tests import frames
from tests.planning.support import document


@pytest.fixture
def project(designer):
    return frames.imported(document(), designer)


@pytest.fixture
def scheme(project):
    return project.live_schemes.get()


@pytest.fixture
def done(scheme, designer):
    run = jobs.start(scheme, designer)
    jobs.search.call(run.pk)
    run.refresh_from_db()
    return run
