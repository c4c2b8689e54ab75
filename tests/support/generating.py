"""Running formulagen from a test."""

import subprocess
import sys
from pathlib import Path

from formulagen.cli import main

ROOT = Path(__file__).parents[2]


def arguments(out, depth, *flags):
    return ["--out", str(out), "--max-missing", str(depth), *flags]


def generate(out, depth, *flags):
    """Run in this process, with no workers unless `flags` ask for some. Gives the exit status."""
    jobs = [] if {"--jobs", "--scheduler"} & set(flags) else ["--jobs", "1"]
    return main(arguments(out, depth, *flags, *jobs))


def start(out, depth, *flags, **options):
    """Run as a process of its own."""
    command = [sys.executable, "-m", "formulagen", *arguments(out, depth, *flags)]
    pipe = subprocess.PIPE
    return subprocess.Popen(command, cwd=ROOT, stdout=pipe, stderr=pipe, text=True, **options)


def contents(folder, pattern="*"):
    files = (path for path in folder.rglob(pattern) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def shipped_yaml(depth):
    files = contents(ROOT / "catalog", "*.yaml")
    return {name: files[name] for name in sorted(files)[: depth + 1]}
