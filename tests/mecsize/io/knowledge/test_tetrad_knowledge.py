import gzip
from itertools import combinations

import pytest

import mecsize
from mecsize import KnowledgeError, MecSizeWarning, ReadError

pytestmark = pytest.mark.filterwarnings("error::mecsize.MecSizeWarning")

CLIQUE = list(combinations(["a1", "a2", "b", "c d"], 2))
PATH = [("a", "b"), ("b", "c")]
TEXT = '/knowledge\n// age\naddtemporal\n\n1 b\n2 \n3  "c d"\n\nforbiddirect\na2 a1\nrequiredirect'


@pytest.fixture
def oriented(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def oriented(content, graph=CLIQUE, **known):
        path = tmp_path / "k.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return {f"{a}>{b}" for a, b in mecsize.restrict(graph, "k.txt", **known).directed_edges}

    return oriented


@pytest.mark.parametrize(
    "content",
    [
        TEXT,
        TEXT.removeprefix("/knowledge\n").replace("forbiddirect", " ForbidDirect "),
        TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
        TEXT.replace("\n", "\r").encode("utf-16"),
        TEXT.replace("2 a1", "2\ta1\t").replace("1 b", "1\xa0b"),
        gzip.compress(TEXT.encode()),
        "/knowledge comma\nforbiddirect\na2 , a1\naddtemporal\n3 c d,\n1 b",
        "addtemporal,,\n1,b,\n2,c d,\n,,\nforbiddirect,,\na2,a1,",
        'addtemporal // visits\n1 b  # not a1\n2 "c d" // a2\n# end\nforbiddirect\na2 a1',
        "addtemporal\n10 a2\n9 a1\ntierstructure visits\n0 b\n1 c*",
        'requiredgroup\na1\na*\nforbiddengroup\n"c d"\nb "c d"',
    ],
)
def test_one_knowledge_in_many_files(oriented, content):
    assert oriented(content) == {"a1>a2", "b>c d"}


def test_a_file_combines_with_keywords_whose_tiers_are_their_own(oriented):
    assert oriented("addtemporal\n1 b\n2 a1", tiers=["a1", "a2"]) == {"b>a1", "a1>a2", "b>a2"}


def test_names_find_numbers(oriented):
    assert oriented("addtemporal\n1 2\n2 1", [(1, 2), (2, 3)]) == {"2>1"}


def test_a_wildcard_matches_whole_names(oriented):
    graph = [("x.1", "y"), ("y", "x.1z"), ("y", "xx1")]
    assert oriented("requiredirect\ny *.*1", graph) == {"y>x.1"}


def test_flags_on_a_tier(oriented):
    assert oriented("addtemporal\n1* a c\n0 b", PATH) == {"b>a", "b>c"}
    assert oriented("addtemporal\n1- a\n2 b\n3 c", PATH) == {"a>b", "b>c"}
    with pytest.raises(KnowledgeError, match="a, b in tier 1, which has no edge inside"):
        oriented("addtemporal\n1* a b", PATH)
    with pytest.raises(KnowledgeError, match=r"a in tier 1, which .* causes only the next"):
        oriented("addtemporal\n1*- a\n2\n3 b", PATH)


def test_a_contradiction_names_its_lines(oriented):
    with pytest.raises(KnowledgeError, match=r"required c -> b \(k.txt, line 7\)") as raised:
        oriented("forbiddirect\na c\nforbiddengroup\nb c\na\nrequiredirect\nc b", PATH)
    assert raised.value.witness["statements"] == [
        {"kind": "forbidden group", "from": ["b"], "to": ["a"], "file": "k.txt", "line": 4},
        {"kind": "required", "edge": ("c", "b"), "file": "k.txt", "line": 7},
    ]


def test_a_name_that_looks_like_a_comment(oriented):
    graph = [("%fat", "b // c")]
    assert oriented('requiredirect\n#old x\n"%fat" "b // c"', graph) == {"%fat>b // c"}
    with pytest.warns(MecSizeWarning, match=r"begins %fat \(k.txt, line 2\) is a comment"):
        oriented('requiredirect\n%fat "b // c"', graph)


def test_a_missing_name_has_its_line(oriented):
    with pytest.warns(MecSizeWarning, match=r"'A' \(k.txt, line 2\); the nearest name is 'a'"):
        assert oriented("forbiddirect\nA b\nc b", PATH) == {"b>c"}
    with pytest.warns(MecSizeWarning, match=r"no vertex that matches 'z\*'"):
        oriented("addtemporal\n1 z*", PATH)
    with pytest.raises(KnowledgeError, match=r"'d' \(k.txt, line 3\)"):
        oriented("requiredirect\na b\nc d", PATH)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "k.txt: the file is empty"),
        ("a -> b", "line 1: expected a section of a Tetrad knowledge file"),
        ("addtemporal\na b", "line 2: expected a tier's number"),
        ("addtemporal\n1 a\nforbidirect\na b", "line 3: expected a tier's number"),
        (
            "forbiddirect\na b\nrequireddirect\nb c",
            "line 3: expected two names, or another section",
        ),
        ("forbiddirect\nc d b", "double quotes"),
        ('forbiddirect\n"c d b', "line 2: expected a name, bare or in double quotes"),
        ("forbiddirect a b", "on a line of its own"),
        ("requiredgroup\na b", "line 2: this group has a line of tails, but no line of heads"),
    ],
)
def test_a_bad_file_is_rejected(oriented, content, cause):
    with pytest.raises(ReadError, match=cause):
        oriented(content)
