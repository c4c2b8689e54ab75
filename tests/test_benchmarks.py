"""The benchmarks still run, and check answers. Their times are not tested."""

import pytest

from benchmarks import counting, forms, members, plot, workloads


def test_a_folder_is_compared_reported_and_drawn(tmp_path):
    (tmp_path / "paw.gr").write_text("4 4\n\n1 2\n2 3\n1 3\n3 4\n")
    [work] = workloads.from_folder(tmp_path, "*.gr")
    assert (work.vertices, len(work.arcs)) == (4, 8)
    results = [counting.compare(work)]
    assert [row[0] for row in counting.chordal("given", results)] == [
        "1 smaller given chordal graphs"
    ]
    assert len(members.members("given", [work])) == 2
    plot.draw({"given": results}, tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_a_disagreement_stops_the_run():
    # A DAG stands for its class here, and for itself in cliquepicking.
    with pytest.raises(AssertionError, match="disagree"):
        counting.compare(workloads.Workload("chain", 3, [(0, 1), (1, 2)]))


def test_each_form_is_compared(monkeypatch):
    monkeypatch.setattr(forms, "race", lambda *contenders, seconds: [1, 4])
    rows = forms.forms("seeded", workloads.seeded_networks()[:1], [])
    assert [met for *_, met in rows] == [True] * 6
