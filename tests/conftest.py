import os
import subprocess

import pytest
from frontend import BINARY, ROOT, Frontend


@pytest.fixture(scope="session", autouse=True)
def kernelspec(tmp_path_factory):
    """Jupyter finds the built kernel, and none of the user's own."""
    home = tmp_path_factory.mktemp("jupyter")
    subprocess.run([BINARY, "install", "--prefix", home], check=True, capture_output=True)
    os.environ["JUPYTER_PATH"] = str(home / "share" / "jupyter")
    for name in "DATA", "CONFIG", "RUNTIME":
        os.environ[f"JUPYTER_{name}_DIR"] = str(home / name.lower())


@pytest.fixture
def kernel():
    with Frontend() as frontend:
        yield frontend


@pytest.fixture(params=["tcp", "ipc"])
def either_kernel(request):
    with Frontend(transport=request.param) as frontend:
        yield frontend


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """With the course."""
    folder = tmp_path_factory.mktemp("host") / "algebra"
    subprocess.run([ROOT / "install" / "site", folder], check=True)
    return folder
