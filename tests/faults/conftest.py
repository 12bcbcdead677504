import shutil

import pytest

from tests.support.faults import marked_exam, set_out


@pytest.fixture(scope="session")
def _marked(tmp_path_factory):
    return marked_exam(tmp_path_factory.mktemp("marked"))


@pytest.fixture
def marked(_marked, tmp_path):
    return shutil.copytree(_marked, tmp_path / "home")


@pytest.fixture
def fresh(_marked, tmp_path):
    """No exam yet. Making `_marked` has loaded the libraries, so a child starts at once."""
    return set_out(tmp_path / "home")
