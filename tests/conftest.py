import gc
import os
import sys

import pytest
from hypothesis import HealthCheck, settings

if sys.platform.startswith("linux"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    monkeypatch.setenv("SHRIMPGUI_HOME", str(tmp_path / "home"))


@pytest.fixture
def user(qtbot, monkeypatch):
    from driver import User

    person = User(qtbot, monkeypatch)
    yield person
    person.leave()
    gc.collect(1)
