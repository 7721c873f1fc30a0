import pytest

from tests.helpers import ROOT
from validation.server import served

OWN_GRADE = """
[[grade]]
name = "House wire"
like = "A228"
"""


@pytest.fixture(scope="session")
def materials_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("materials") / "materials.toml"
    path.write_text(OWN_GRADE, encoding="utf-8")
    return path


@pytest.fixture(scope="session")
def server(materials_file):
    """It has a kind and a material that springfea itself has not."""
    own = {
        "SPRINGFEA_KINDS": str(ROOT / "tests" / "kinds" / "toys"),
        "SPRINGFEA_MATERIALS": str(materials_file),
    }
    with served(own) as running:
        yield running
