import json
import os
import subprocess
import sys
import tomllib
import urllib.error
import urllib.request
import zipfile
from pathlib import Path

import lab
import pytest
import yaml
from packaging.version import Version

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parent.parent


def test_the_conda_environments_follow_pyproject():
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    by_pip = ("demandlib", "tzfpy")
    wanted = [each for each in wanted if not each.startswith(by_pip)]
    on_conda_forge = {"matplotlib": "matplotlib-base", "tzdata": "python-tzdata"}
    wanted = [on_conda_forge.get(n, n) + ">=" + v for n, v in (d.split(">=") for d in wanted)]
    base = sorted(["python>=3.11", "pip", *wanted])
    root, binder = (
        yaml.safe_load((ROOT / name).read_text())["dependencies"]
        for name in ("environment.yml", "binder/environment.yml")
    )
    pins = dict(entry.split("=") for entry in binder if entry != "pip")
    for name, least in (entry.split(">=") for entry in base if entry != "pip"):
        assert Version(pins[name]) >= Version(least)
    assert sorted(root[:-1]) == base and root[-1] == {"pip": ["-e ."]}
    assert all(f" {name}==" in (ROOT / "binder/postBuild").read_text() for name in by_pip)


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    """The `solarlab` command, run from an unpacked wheel and not from the checkout."""
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder)
        assert not [name for name in wheel.namelist() if "notebooks/assignments" in name]
    start = (
        f"import sys; sys.path.insert(0, {str(folder)!r}); from solarlab import cli; "
        "assert cli.__file__.startswith(sys.path[0]); sys.exit(cli.main())"
    )
    return [sys.executable, "-c", start]


def test_what_if_from_a_wheel(from_wheel, tmp_path):
    answer = subprocess.check_output([*from_wheel, "what-if", "Sydney", "--json"], cwd=tmp_path)
    assert 25 < json.loads(answer)["best fixed"]["tilt"] < 40


@pytest.mark.skipif(os.name != "posix", reason="stopping the server relies on exec")
def test_lab_from_a_wheel_serves_the_course_on_localhost_behind_a_token(from_wheel, tmp_path):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with lab.server(tmp_path, from_wheel) as (address, token):
        with direct.open(f"{address}/api/contents/papers/warsaw.ipynb?token={token}") as reply:
            assert json.load(reply)["type"] == "notebook"
        with pytest.raises(urllib.error.HTTPError, match="403"):
            direct.open(f"{address}/api/contents")
        (record,) = (tmp_path / "data").rglob("jpserver-*.json")
        assert json.loads(record.read_text())["hostname"] == "localhost"
