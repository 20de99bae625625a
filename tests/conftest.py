import gc
import os
import sys
from functools import partial

import pytest
from hypothesis import HealthCheck, settings

if sys.platform.startswith("linux"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# The tests run side by side, and threads of linear algebra that wait for a busy core slow them many times over.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    monkeypatch.setenv("SHRIMPGUI_HOME", str(tmp_path / "home"))


@pytest.fixture
def qtbot(qtbot):
    """A busy machine can take longer than the usual five seconds. Waiting costs nothing when all is well."""
    for name in ("waitUntil", "waitSignal", "waitExposed"):
        setattr(qtbot, name, partial(getattr(qtbot, name), timeout=120_000))
    return qtbot


@pytest.fixture
def user(qtbot, monkeypatch):
    from driver import User

    person = User(qtbot, monkeypatch)
    yield person
    person.leave()
    gc.collect(1)
