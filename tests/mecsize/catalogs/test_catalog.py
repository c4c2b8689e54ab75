import hashlib
import os
import pickle
import random
import shutil
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from math import factorial
from pathlib import Path

import networkx as nx
import pytest
import yaml
from support.published import EXAMPLE, LEVEL_COUNTS, TABLE

import mecsize
from mecsize import as_graph, size
from mecsize.api.catalog import Catalog
from mecsize.catalogs import index, store
from mecsize.catalogs.manifest import dump_manifest, read_manifest
from mecsize.errors import CatalogError
from mecsize.formulas.formula import Formula
from mecsize.graphs.graph import undirected_part

# Written by the first release. It must never be regenerated: every later one has to open it.
VERSION_1 = Path(__file__).with_name("version-1")
PATH = nx.path_graph(4)  # three missing edges
PATH_FORMULA = Formula({2: 3, 1: -2})


@pytest.fixture
def folder(tmp_path):
    """A copy of the version-1 catalog, whose index of level 3 is this machine's."""
    copy = shutil.copytree(VERSION_1, tmp_path / "catalog")
    Catalog.load(copy).lookup(PATH)
    return copy


@pytest.fixture
def _quick_disk(monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda handle: None)


def shuffled(graph, seed):
    order = random.Random(seed).sample(list(graph), len(graph))
    result = nx.empty_graph(f"v{v}" for v in order)
    result.add_edges_from((f"v{u}", f"v{v}") for u, v in graph.edges)
    return result


def damaged(data):
    """`data` with each byte in turn changed, and cut short at each byte."""
    rng = random.Random(0)
    for i, byte in enumerate(data):
        yield data[:i] + bytes([byte ^ 1]) + data[i + 1 :]
        yield data[:i] + bytes([byte ^ rng.randrange(2, 256)]) + data[i + 1 :]
        yield data[:i]


def rewrite(path, data):
    path.unlink()  # far quicker than truncating, which some file systems flush
    path.write_bytes(data)


def reseal(folder, pieces):
    seal = index.seal(hashlib.sha256(pieces), read_manifest(folder)[3])
    (folder / "level-03.pickle").write_bytes(pieces + seal)


def test_the_shipped_catalog():
    catalog = Catalog.default()
    entries = list(catalog)
    assert (catalog.max_missing, len(catalog)) == (12, 800)
    assert [sum(entry.missing == k for entry in entries) for k in range(13)] == LEVEL_COUNTS[:13]
    for seed, entry in enumerate(entries):
        assert nx.complement(entry.graph).number_of_edges() == entry.missing
        assert catalog.lookup(shuffled(entry.graph, seed)) == entry.formula
    assert [catalog[entry.id] for entry in entries[::23]] == entries[::23]


def test_holds_the_formulas_in_the_paper():
    for graph, polynomial in [*TABLE, EXAMPLE]:
        formula = Catalog.default().lookup(graph)
        assert [formula(m) for m in range(9)] == [polynomial(m) * factorial(m) for m in range(9)]


def test_a_version_1_catalog_opens_and_its_ids_keep_their_meaning(folder):
    old = Catalog.load(folder)
    assert (old.max_missing, len(old)) == (5, 17)
    for entry in old:
        assert Catalog.default()[entry.id] == entry
        assert old.lookup(entry.graph) == entry.formula


@pytest.mark.parametrize("nauty", [True, False])
def test_lookup(nauty, monkeypatch, folder):
    monkeypatch.setattr(store, "has_nauty", lambda: nauty)
    catalog = Catalog.load(folder)
    assert catalog.lookup(nx.Graph()) == catalog.lookup([]) == Formula({0: 1})
    assert catalog.lookup([("a", "b"), ("c", "b"), ("c", "d")]) == PATH_FORMULA
    assert all(catalog.lookup(shuffled(entry.graph, 1)) == entry.formula for entry in catalog)
    dominated = [nx.empty_graph(1), nx.complete_graph(2), nx.star_graph(3), nx.complete_graph(30)]
    not_chordal = [nx.cycle_graph(4), nx.cycle_graph(5)]
    too_deep = [nx.empty_graph(4), nx.path_graph(20_000)]
    assert {catalog.lookup(graph) for graph in dominated + not_chordal + too_deep} == {None}
    found = catalog._store.find(undirected_part(as_graph(nx.path_graph(4))), False)
    assert found == (("k3-3", PATH_FORMULA.terms, 4) if nauty else None)


@pytest.mark.parametrize("name", ["k13-1", "k3-4", "k3-0", "k03-1", "k3", "3.1", "k3-1\n", "", 3])
def test_an_unknown_id(name):
    assert name not in Catalog.default()
    with pytest.raises(KeyError):
        Catalog.default()[name]


def test_entries_are_values():
    entry = Catalog.default()["k1-1"]
    assert (list(entry.graph), list(entry.graph.edges), entry.graph6) == ([0, 1], [], "A?")
    assert entry in Catalog.default()
    assert entry.id in Catalog.default()
    assert len({entry, pickle.loads(pickle.dumps(entry)), Catalog.default()["k2-1"]}) == 2
    with pytest.raises(AttributeError):
        entry.missing = 2


def test_default_follows_the_environment(folder, monkeypatch):
    shipped = Catalog.default()
    monkeypatch.setenv("MECSIZE_CATALOG", str(folder))
    assert Catalog.default().max_missing == 5
    assert Catalog.default() is Catalog.default()
    monkeypatch.setenv("MECSIZE_CATALOG", str(folder / "nowhere"))
    with pytest.raises(CatalogError, match=r"MECSIZE_CATALOG.*nowhere is not a catalog"):
        Catalog.default()
    monkeypatch.setenv("MECSIZE_CATALOG", "")
    assert Catalog.default() is shipped


def test_opens_from_the_folder_above_and_survives_a_change_of_directory(folder, monkeypatch):
    monkeypatch.chdir(folder.parent)
    catalog = Catalog.load(".")
    monkeypatch.chdir(folder)
    assert catalog.lookup(PATH) == PATH_FORMULA


def test_the_yaml_is_plain_yaml():
    [item] = yaml.safe_load((VERSION_1 / "level-01.yaml").read_bytes())
    assert item == {
        "id": "k1-1",
        "core": "A?",
        "missing": "0-1",
        "formula": "(2m + 1) m!",
        "terms": {0: -1, 1: 2},
    }


def test_a_level_is_read_once_and_only_when_needed(folder):
    catalog = Catalog.load(folder)
    for path in folder.glob("level-0[!3].*"):
        path.unlink()
    assert catalog.lookup(PATH) == PATH_FORMULA
    (folder / "level-03.yaml").unlink()
    assert catalog.lookup(PATH) == PATH_FORMULA
    with pytest.raises(CatalogError, match=r"level-01\.yaml is missing"):
        catalog.lookup(nx.empty_graph(2))


def test_the_yaml_is_not_parsed_if_the_index_is_intact(folder, monkeypatch):
    monkeypatch.setattr(yaml, "load", None)
    assert Catalog.load(folder).lookup(PATH) == PATH_FORMULA


def test_threads_share_a_catalog(folder):
    for path in folder.glob("*.pickle"):
        path.unlink()
    catalog = Catalog.load(folder)
    entries = [entry for entry in catalog for _ in range(8)]
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(catalog.lookup, [entry.graph for entry in entries]))
    assert found == [entry.formula for entry in entries]


@pytest.mark.usefixtures("_quick_disk")
def test_any_damage_to_an_index_is_repaired(folder):
    path = folder / "level-03.pickle"
    sound = path.read_bytes()
    for data in [*damaged(sound), sound + b"\n", (folder / "level-04.pickle").read_bytes()]:
        rewrite(path, data)
        assert Catalog.load(folder).lookup(PATH) == PATH_FORMULA
        assert path.read_bytes() == sound


@pytest.mark.parametrize("origin", ["another nauty", "other YAML"])
def test_an_index_from_elsewhere_is_not_trusted(origin, folder, monkeypatch):
    level = read_manifest(folder)[3]
    wrong = index.dump_piece(dict.fromkeys(index.read_index(folder, level), ("k3-1", {0: 7})))
    with monkeypatch.context() as patch:
        if origin == "another nauty":
            patch.setattr(index, "signature", lambda: b"2.6")
        else:
            level = level._replace(sha256="0" * 64)
        seal = index.seal(hashlib.sha256(wrong), level)
    (folder / "level-03.pickle").write_bytes(wrong + seal)
    assert Catalog.load(folder).lookup(PATH) == PATH_FORMULA


def test_an_index_is_rebuilt_in_a_read_only_folder(folder, monkeypatch):
    def refuse(path, mode):
        raise PermissionError(13, "Permission denied", str(path))

    (folder / "level-03.pickle").unlink()
    before = sorted(folder.iterdir())
    # Permissions do not stop root, who may be running the tests.
    monkeypatch.setattr("mecsize.catalogs.atomic.open", refuse, raising=False)
    assert Catalog.load(folder).lookup(PATH) == PATH_FORMULA
    assert sorted(folder.iterdir()) == before


def test_an_index_may_name_no_global(folder):
    class MakesAFolder:
        def __reduce__(self):
            return os.mkdir, (str(folder / "made"),)

    reseal(folder, pickle.dumps(MakesAFolder()))
    assert Catalog.load(folder).lookup(PATH) == PATH_FORMULA
    assert not (folder / "made").exists()


def test_any_damage_to_the_yaml_names_the_file(folder):
    path = folder / "level-03.yaml"
    for data in damaged(path.read_bytes()):
        if b"\r" not in data:
            rewrite(path, data)
            with pytest.raises(CatalogError, match=r"level-03\.yaml is damaged") as caught:
                Catalog.load(folder).lookup(PATH)
            assert caught.value.witness == {"file": str(path)}
    with pytest.raises(CatalogError, match=r"level-03\.yaml"):
        list(Catalog.load(folder))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("k3-2", "k3-7"),
        ("terms: {", "terms: ["),
        ("core: 'B?'", "core: 'A?'"),
        ("\n- id: k3-2", ""),
    ],
)
def test_bad_yaml_is_rejected_even_with_its_checksum(old, new, folder):
    path, levels = folder / "level-03.yaml", read_manifest(folder)
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))
    levels[3] = levels[3]._replace(sha256=hashlib.sha256(path.read_bytes()).hexdigest())
    (folder / "manifest.json").write_bytes(dump_manifest(levels))
    with pytest.raises(CatalogError, match=r"level-03\.yaml"):
        Catalog.load(folder).lookup(PATH)


def test_any_damage_to_the_manifest_names_the_file_or_changes_nothing(folder):
    path, levels = folder / "manifest.json", read_manifest(folder)
    outcomes = set()
    for data in [*damaged(path.read_bytes()), b"[]", b"null", b"[" * 100_000]:
        rewrite(path, data)
        try:
            outcomes.add(tuple(read_manifest(folder)))
        except CatalogError as error:
            outcomes.add(error.witness["file"])
    assert outcomes == {tuple(levels), str(path)}


def test_a_newer_format_asks_for_an_upgrade(folder):
    (folder / "manifest.json").write_text('{"format": 2}')
    with pytest.raises(CatalogError, match=r"manifest\.json has format 2.*upgrade"):
        Catalog.load(folder)


@pytest.mark.parametrize("end", [b"\r\n", b"\r"])
def test_line_ends_are_no_damage(end, folder):
    entries = list(Catalog.load(folder))
    for path in [folder / "manifest.json", *folder.glob("*.yaml")]:
        path.write_bytes(end.join(path.read_bytes().splitlines()) + end)
    assert list(Catalog.load(folder)) == entries
    assert Catalog.load(folder).lookup(PATH) == PATH_FORMULA


def test_a_labelled_core_met_before_needs_no_canonical_form(monkeypatch, folder):
    catalog, forms = Catalog.load(folder), []
    certificate = store.certificate
    monkeypatch.setattr(store, "certificate", lambda g: forms.append(g) or certificate(g))
    path = nx.path_graph(4)
    for m in range(1, 4):
        dominated = nx.compose(path, nx.complete_multipartite_graph(4, *[1] * m))
        assert size(dominated, catalog=catalog) == PATH_FORMULA(m)
    assert catalog.lookup(path) == PATH_FORMULA
    assert len(forms) == 1


def test_the_cache_of_cores_is_bounded_and_right_under_threads(monkeypatch):
    monkeypatch.setattr(store, "_GENERATION", 8)
    catalog = Catalog.load(Catalog.default()._store.folder)
    entries = list(islice(catalog, 1, 60))
    cores = [(as_graph(shuffled(e.graph, seed)), e.formula) for seed in range(3) for e in entries]
    with ThreadPoolExecutor(4) as pool:
        rounds = pool.map(lambda _: [catalog.lookup(core) for core, _ in cores], range(8))
        assert list(rounds) == [[formula for _, formula in cores]] * 8
    assert 0 < len(catalog._store.recent) + len(catalog._store.earlier) <= 2 * (8 + 4)


def test_find_gives_the_entry_of_the_core():
    catalog = Catalog.default()
    assert catalog.find(nx.complete_graph(5)).id == "k0-1"
    assert catalog.find(nx.star_graph(3)) == catalog["k3-1"]
    assert catalog.find(nx.cycle_graph(4)) is catalog.find(nx.path_graph(9)) is None
    with pytest.raises(
        mecsize.MecSizeError, match=r"a -> b\. For a CPDAG or a DAG, mecsize.explain"
    ):
        catalog.find(mecsize.as_graph([("a", "b")]))


def test_the_frame_is_the_atlas_as_csv():
    atlas = Path(__file__).parents[3] / "generated" / "atlas.csv"
    assert Catalog.default().to_pandas().to_csv(index=False) == atlas.read_text(encoding="utf-8")
