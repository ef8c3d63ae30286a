import pytest

from projects.building import formulas
from projects.register import standing
from projects.register.catalogue import catalogue


@pytest.fixture
def upgrade(monkeypatch):
    """Changes a name in a module, as a new release would."""

    def forget():
        catalogue.cache_clear()
        standing._current.cache_clear()
        formulas._uses.clear()
        formulas._of_derived.cache_clear()

    def changed(module, name, value):
        monkeypatch.setattr(module, name, value)
        forget()

    yield changed
    monkeypatch.undo()
    forget()
