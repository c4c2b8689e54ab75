"""What a user installs works outside the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import mecsize

ROOT = Path(__file__).parents[1]
FOLDERS = [".ci", ".github", "benchmarks", "catalog", "docs", "examples", "formulagen", "generated"]
FOLDERS += ["mecsize", "stubs", "tests"]
FILES = [".readthedocs.yaml", "CITATION.cff", "MANIFEST.in", "Makefile", "README.md"]
FILES += ["pyproject.toml", "setup.py"]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
BUILD, DEV = (
    {each.name: each.specifier for each in map(Requirement, requirements)}
    for requirements in (
        SETTINGS["build-system"]["requires"],
        SETTINGS["project"]["optional-dependencies"]["dev"],
    )
)


def test_no_cython_that_fails_on_the_source_is_allowed():
    failing, working = ["3.1.0", "3.1.8", "3.2.0", "3.2.1", "3.3.0"], ["3.2.4", "3.2.9", "3.3.2"]
    assert list(BUILD["Cython"].filter(failing + working)) == working
    assert {name: DEV[name] for name in BUILD} == BUILD


def test_the_linters_are_pinned():
    assert [bound.operator for name in ("ruff", "mypy") for bound in DEV[name]] == ["==", "=="]


def test_all_that_users_install_has_a_lowest_version():
    pins = subprocess.check_output([sys.executable, ".ci/lowest.py"], cwd=ROOT, text=True)
    lowest = {each.name: str(each.specifier) for each in map(Requirement, pins.splitlines())}
    assert lowest["Cython"] == "==3.2.4"
    assert lowest.keys() >= {"setuptools", "gmpy2", "pynauty", "pygraphviz", "numpy", "highspy"}


def test_the_extra_all_brings_what_any_function_needs():
    extras = SETTINGS["project"]["optional-dependencies"]
    [everything] = map(Requirement, extras["all"])
    assert everything.extras == extras.keys() - {"all", "cluster", "bench", "dev", "docs"}


@pytest.fixture
def source(tmp_path):
    """A copy of the project without what was built from it."""
    built = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    source = tmp_path / "source"
    source.mkdir()
    for name in FOLDERS:
        shutil.copytree(ROOT / name, source / name, ignore=built)
    shutil.rmtree(source / "docs" / "api", ignore_errors=True)
    for name in FILES:
        shutil.copy(ROOT / name, source)
    return source


def test_the_sdist_holds_the_whole_project_and_nothing_that_was_built(source, tmp_path):
    files = {path.relative_to(source).as_posix() for path in source.rglob("*") if path.is_file()}
    for built in "mecsize/integers.so", "tests/__pycache__/oracle.pyc", "docs/api/mecsize.size.rst":
        (source / built).parent.mkdir(exist_ok=True)
        (source / built).touch()
    command = [sys.executable, "-m", "build", "--no-isolation", "--sdist", "--outdir", tmp_path]
    subprocess.run([*command, source], check=True)

    with tarfile.open(tmp_path / f"mecsize-{mecsize.__version__}.tar.gz") as sdist:
        held = {member.name.partition("/")[2] for member in sdist if member.isfile()}
    assert {name for name in held if "egg-info" not in name} == files | {"PKG-INFO", "setup.cfg"}


def test_a_wheel_built_from_the_sdist_has_all_that_it_needs(source, tmp_path):
    site = tmp_path / "site"

    def python(*arguments, **environment):
        done = subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=tmp_path,
            env=os.environ | environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    python("-m", "build", "--no-isolation", "--outdir", "dist", source, CFLAGS="-O0")
    [wheel] = (tmp_path / "dist").glob("*.whl")
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", site, wheel)
    shutil.rmtree(source)
    assert {path.name for path in site.iterdir() if "dist-info" not in path.name} == {
        "bin",
        "formulagen",
        "mecsize",
    }

    installed = {"PYTHONPATH": str(site)}
    where = python("-c", "import mecsize; print(mecsize.Catalog.default())", **installed)
    assert str(site / "mecsize" / "shipped") in where
    example = ROOT / "examples" / "worked-example.gr"
    assert "catalog k10-" in python(site / "bin" / "mecsize", "explain", example, **installed)

    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    no_compiler = os.environ | installed | {"PATH": str(site / "bin")}
    demo = subprocess.check_output(["/bin/sh", "examples/demo.sh"], cwd=tmp_path, env=no_compiler)
    assert b"643749120" in demo
    assert (tmp_path / "scratch" / "demo" / "generated" / "index.html").exists()
    assert b"</svg>" in (tmp_path / "scratch" / "demo" / "health.svg").read_bytes()


def test_ci_finds_the_newest_python_that_runs(tmp_path):
    def newest(**scripts):
        for minor, script in scripts.items():
            (path := tmp_path / f"python3.{minor[1:]}").write_text(f"#!/bin/sh\n{script}\n")
            path.chmod(0o755)
        command = [sys.executable, ROOT / ".ci" / "newest.py"]
        return subprocess.check_output(command, env={"PATH": str(tmp_path)}, text=True).strip()

    assert newest(v9="echo 9", v101="exit 127") == "python3"
    assert newest(v99="echo 99", v100="echo 100") == str(tmp_path / "python3.100")


def test_a_build_deletes_what_is_left_of_modules_that_moved(tmp_path):
    suffix = sysconfig.get_config_var("EXT_SUFFIX")
    stale = [f"mecsize/moved/away{suffix}", f"mecsize/plain{suffix}", "lib/mecsize/moved/away.py"]
    current = ["mecsize/__init__.py", "mecsize/plain.py", "lib/mecsize/plain.py", "catalog/level"]
    of_another_python = "mecsize/fast.cpython-399-x86_64-linux-gnu.so"
    for name in *stale, *current, of_another_python:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "mecsize" / "fast.py").write_text("import cython\n")
    command = [sys.executable, ROOT / "setup.py", "build_ext", "--inplace", "--build-lib", "lib"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"CFLAGS": "-O0"}, check=True)

    assert [name for name in stale if (tmp_path / name).exists()] == []
    for name in *current, of_another_python, f"mecsize/fast{suffix}":
        assert (tmp_path / name).exists()


def test_the_files_that_cibuildwheel_tests_with_exist():
    settings = SETTINGS["tool"]["cibuildwheel"]
    words = " ".join(settings["test-command"]).split()
    paths = [word.partition("::")[0] for word in words if "/" in word]
    assert paths
    assert all((ROOT / path).exists() for path in paths)
    assert {path.partition("/")[0] for path in paths} <= set(settings["test-sources"])


@pytest.mark.skipif(not shutil.which("actionlint"), reason="actionlint is not on PATH")
def test_actionlint_accepts_the_workflows():
    workflows = sorted((ROOT / ".github" / "workflows").glob("*.yml"))
    done = subprocess.run(["actionlint", *workflows], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")
