import io
import threading

import pytest

from mecsize.cli import main, progress, size_command


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.written_to = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        self.written_to.set()
        return super().write(text)


@pytest.fixture
def path(tmp_path):
    (tmp_path / "g.txt").write_text("a -> b\n")
    return str(tmp_path / "g.txt")


def test_a_long_count_shows_a_line_and_erases_it_before_the_answer(path, monkeypatch):
    terminal = Terminal()
    monkeypatch.setattr("sys.stderr", terminal)
    monkeypatch.setattr("sys.stdout", terminal)
    monkeypatch.setattr(progress, "_DELAY", 0)
    answer = size_command.Size.resolve

    def slowly(self, *arguments):
        terminal.written_to.clear()
        assert terminal.written_to.wait(60)
        monkeypatch.setattr(progress, "_DELAY", 1e9)
        return answer(self, *arguments)

    monkeypatch.setattr(size_command.Size, "resolve", slowly)
    assert main(["size", path]) == 0
    *_, line, last = terminal.getvalue().split("\r\x1b[K")
    assert " s, working on " in line
    assert last == "2\n"


def test_nothing_shows_in_a_log(path, monkeypatch, capsys):
    monkeypatch.setattr(progress, "_DELAY", 0)
    monkeypatch.setattr(progress, "_INTERVAL", 0)
    assert main(["size", path]) == 0
    assert capsys.readouterr() == ("2\n", "")
