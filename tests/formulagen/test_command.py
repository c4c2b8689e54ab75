import hashlib
import pickle
import shutil
import sys

import pytest
from support.generating import ROOT, contents, generate, shipped_yaml

from formulagen import capacity, cli, derivation, progress
from mecsize.api.catalog import Catalog
from mecsize.catalogs import index
from mecsize.catalogs.manifest import dump_manifest, read_manifest


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    out = tmp_path_factory.mktemp("original")
    assert generate(out, 4) == 0
    return out


@pytest.fixture
def out(original, tmp_path):
    """A copy of what formulagen writes for depth 4."""
    return shutil.copytree(original, tmp_path / "out")


def stamps(folder):
    return {path: (path.lstat().st_ino, path.lstat().st_mtime_ns) for path in folder.rglob("*")}


def test_the_shipped_catalog_and_tables_are_current(capsys):
    assert generate(ROOT, 12, "--check") == 0, capsys.readouterr().err


def test_extends_what_is_there_and_says_so(out, tmp_path, capsys):
    assert generate(out, 6) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[4:7] == ["level 4: 4 cores kept", "level 5: 7 cores new", "level 6: 13 cores new"]
    assert f"mecsize size FILE --catalog {out / 'catalog'}" in lines
    assert contents(out / "catalog", "*.yaml") == shipped_yaml(6)
    assert generate(tmp_path / "at once", 6) == 0
    assert contents(out) == contents(tmp_path / "at once")


@pytest.mark.parametrize("flags", [[], ["--check"]])
@pytest.mark.parametrize("depth", [0, 4])
def test_never_shrinks_and_rewrites_nothing(out, depth, flags):
    before = stamps(out)
    assert generate(out, depth, *flags) == 0
    assert stamps(out) == before


def test_depth_0_is_the_null_core(tmp_path):
    assert generate(tmp_path, 0) == 0
    assert [(e.id, str(e.formula)) for e in Catalog.load(tmp_path)] == [("k0-1", "m!")]


@pytest.mark.parametrize("pattern", ["level-03.yaml", "level-00.*", "manifest.json", "*.yaml"])
def test_restores_missing_files(out, original, pattern):
    for path in (out / "catalog").glob(pattern):
        path.unlink()
    assert generate(out, 4) == 0
    assert contents(out) == contents(original)


@pytest.mark.parametrize("name", ["level-02.yaml", "manifest.json"])
def test_does_not_write_over_a_file_it_cannot_read(out, name, capsys):
    (out / "catalog" / name).write_text("my own work")
    before = contents(out)
    assert generate(out, 5) == 1
    assert f"{name} is damaged" in capsys.readouterr().err
    assert contents(out) == before


def test_a_disagreement_stops_the_run(out, original, monkeypatch, capsys):
    monkeypatch.setattr(derivation, "derive_terms", lambda graph: {0: 1})
    assert generate(out, 5) == 1
    assert "disagree on the core k5-1" in capsys.readouterr().err
    assert contents(out) == contents(original)


@pytest.mark.parametrize(
    "name", ["catalog/level-03.yaml", "generated/index.html", "generated/.formulagen"]
)
@pytest.mark.parametrize("change", ["edit", "delete"])
def test_check_finds_a_change_and_leaves_it(out, name, change, capsys):
    if change == "edit":
        (out / name).write_bytes(b"#" + (out / name).read_bytes())
    else:
        (out / name).unlink()
    before = stamps(out)
    assert generate(out, 4, "--check") == 1
    assert str(out / name) in capsys.readouterr().err
    assert stamps(out) == before


def test_check_finds_a_wrong_formula_behind_a_right_checksum(out, capsys):
    path, levels = out / "catalog/level-01.yaml", read_manifest(out / "catalog")
    path.write_bytes(path.read_bytes().replace(b"1: 2", b"1: 3"))
    levels[1] = levels[1]._replace(sha256=hashlib.sha256(path.read_bytes()).hexdigest())
    (out / "catalog/manifest.json").write_bytes(dump_manifest(levels))
    assert generate(out, 4, "--check") == 1
    assert "level-01.yaml is not what formulagen derives" in capsys.readouterr().err


def test_check_finds_a_wrong_index_behind_a_right_seal(out, capsys):
    level = read_manifest(out / "catalog")[1]
    wrong = index.dump_piece(dict.fromkeys(index.read_index(out / "catalog", level), ("k1-1", {})))
    (out / "catalog/level-01.pickle").write_bytes(wrong + index.seal(hashlib.sha256(wrong), level))
    assert generate(out, 4, "--check") == 1
    assert "level-01.pickle is not what formulagen derives" in capsys.readouterr().err


def test_check_passes_a_checkout_from_another_machine(out, monkeypatch):
    for name, data in contents(out).items():
        if not name.endswith(".pickle"):
            (out / name).write_bytes(data.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    monkeypatch.setattr(index, "signature", lambda: b"another nauty")
    before = stamps(out)
    assert generate(out, 4, "--check") == 0
    assert stamps(out) == before


def test_check_wants_the_depth_asked_for(out, tmp_path, capsys):
    assert generate(out, 5, "--check") == generate(tmp_path / "none", 1, "--check") == 1
    assert "ends at level 4, not 5" in capsys.readouterr().err
    assert not (tmp_path / "none").exists()


def test_removes_only_the_stale_tables_that_it_wrote(out, tmp_path):
    assert generate(tmp_path / "shallow", 4, "--table-depth", "2") == 0
    wanted = contents(tmp_path / "shallow/generated")
    edited, *others = sorted(contents(out / "generated").keys() - wanted.keys())
    assert others
    own = {edited: b"edited", "notes.md": b"added"}
    for name, data in own.items():
        (out / "generated" / name).write_bytes(data)
    outside = out / "outside.txt"
    outside.write_bytes(b"")
    with open(out / "generated/.formulagen", "a") as ledger:
        ledger.write(f"{hashlib.sha256().hexdigest()}  ../outside.txt\n")

    assert generate(out, 4, "--table-depth", "2", "--check") == 1
    assert generate(out, 4, "--table-depth", "2") == 0
    assert contents(out / "generated") == wanted | own
    assert outside.exists()


@pytest.mark.parametrize(
    "name",
    [
        "catalog/level-01.yaml",
        "catalog/level-01.pickle",
        "generated/index.html",
        "generated/.formulagen",
    ],
)
@pytest.mark.parametrize("own", [b"mine", b"", pickle.dumps({"k": 1}), None])
def test_does_not_write_over_a_file_of_the_users(name, own, tmp_path, capsys):
    path = tmp_path / name
    path.parent.mkdir()
    if own is None:
        path.symlink_to("a disk that is not mounted")
    else:
        path.write_bytes(own)
    before = stamps(path.parent)
    assert generate(tmp_path, 2) == 1
    assert f"{path} was not written by formulagen" in capsys.readouterr().err
    assert stamps(path.parent) == before


@pytest.mark.parametrize("name", ["catalog/level-02.pickle", "generated/README.md"])
def test_does_not_write_over_what_took_the_place_of_its_own(name, out, capsys):
    (out / name).write_bytes(b"mine")
    assert generate(out, 5) == 1
    assert f"{out / name} was not written by formulagen" in capsys.readouterr().err
    assert (out / name).read_bytes() == b"mine"
    (out / name).unlink()
    assert generate(out, 5) == 0


def test_does_not_write_over_an_edited_level_that_no_manifest_lists(out, capsys):
    (out / "catalog/manifest.json").unlink()
    path = out / "catalog/level-03.yaml"
    path.write_bytes(edited := path.read_bytes() + b"# my remark\n")
    assert generate(out, 4) == 1
    assert f"{path} was not written by formulagen, or has been changed" in capsys.readouterr().err
    assert path.read_bytes() == edited


def test_replaces_its_own_index_from_another_machine(out, monkeypatch):
    (out / "catalog/manifest.json").unlink()
    monkeypatch.setattr(index, "signature", lambda: b"another nauty")
    assert generate(out, 4) == 0
    assert index.read_index(out / "catalog", read_manifest(out / "catalog")[4])


@pytest.mark.parametrize("depth", [45, 10**12])
def test_a_depth_that_cannot_fit_is_rejected_at_once(depth, tmp_path, capsys):
    assert generate(tmp_path / "out", depth) == 1
    message = capsys.readouterr().err
    assert all(word in message for word in [f"depth {depth} takes", "cores", "disk", "memory"])
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("disk", "memory"), [(10**9, 10**12), (10**12, 10**9)])
def test_either_disk_or_memory_can_be_short(disk, memory, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(capacity, "free_disk", lambda path: disk)
    monkeypatch.setattr(capacity, "total_memory", lambda: memory)
    assert generate(tmp_path, 30) == 1
    assert "about 24,000,000 cores" in capsys.readouterr().err


def test_long_steps_show_progress(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(progress, "_IN_A_LOG", 0)
    assert generate(tmp_path, 3) == 0
    assert "level 3, deriving 3 formulas: 100%" in capsys.readouterr().err


@pytest.mark.parametrize(
    "flags", [["--jobs", "0"], ["--table-depth", "-1"], ["--jobs", "1", "--scheduler", "x"]]
)
def test_bad_usage(flags, tmp_path):
    with pytest.raises(SystemExit, match="2"):
        generate(tmp_path, 1, *flags)


def test_the_parser_describes_every_flag_without_naming_this_machine():
    parser = cli.build_parser()
    assert all(action.help for action in parser._actions)
    assert parser.parse_args(["--max-missing", "1"]).jobs is None


def test_a_file_in_place_of_the_folder(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert generate(tmp_path / "file", 1) == 1
    assert "Not a directory" in capsys.readouterr().err


def test_says_what_is_not_installed(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert generate(tmp_path, 1, "--scheduler", "unused") == 1
    assert "[cluster]" in capsys.readouterr().err
    monkeypatch.setattr(cli, "has_nauty", lambda: False)
    assert generate(tmp_path, 1) == 1
    assert "pynauty is needed" in capsys.readouterr().err
