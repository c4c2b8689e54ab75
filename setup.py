"""The parts of the build that pyproject.toml cannot state: compiled modules and the catalog."""

import multiprocessing
import os
import re
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

PACKAGES = find_packages(include=["mecsize*", "formulagen*"])

# Indices are checked where they enter (mecsize/graphs/indexing.py), not again in each loop.
DIRECTIVES = {"language_level": 3, "cdivision": True, "auto_pickle": False}
FLAGS = [] if sys.platform == "win32" or "-O" in os.environ.get("CFLAGS", "") else ["-O3", "-g0"]
if FLAGS and sys.platform == "linux":
    FLAGS.append("-fno-plt")  # a small count is mostly calls into Python's library


def compiled_modules():
    """A module is compiled exactly when it imports cython."""
    for package in PACKAGES:
        for path in sorted(Path(*package.split(".")).glob("*.py")):
            if re.search(r"^import cython$", path.read_text(encoding="utf-8"), re.MULTILINE):
                yield Extension(f"{package}.{path.stem}", [str(path)], extra_compile_args=FLAGS)


def remove_leftovers(folder, compiled):
    """Delete what an earlier build made of modules that have since moved or stopped being compiled.

    Python would import such a file in place of the current source, and a wheel would include it.
    """
    for package in {name.partition(".")[0] for name in PACKAGES}:
        for path in list(Path(folder, package).rglob("*.*")):
            relative = path.relative_to(folder)
            if path.suffix in (".so", ".pyd"):
                if ".".join([*relative.parent.parts, path.name.partition(".")[0]]) not in compiled:
                    path.unlink()
            elif path.suffix == ".py" and not relative.exists():
                path.unlink()


class Compile(build_ext):
    """Translates to C only when it compiles: an sdist and the metadata need no C."""

    def run(self):
        # pip compiles in a folder that it throws away, so the Makefile does that step itself.
        if self.editable_mode and os.environ.get("MECSIZE_COMPILE") == "later":
            return
        compiled = {extension.name for extension in self.extensions}
        for folder in [self.build_lib, "."] if self.inplace else [self.build_lib]:
            remove_leftovers(folder, compiled)
        # Processes that are not forked would each run this file again.
        jobs = self.parallel if multiprocessing.get_start_method() == "fork" else 0
        translated = cythonize(
            self.extensions, build_dir="build", compiler_directives=DIRECTIVES, nthreads=jobs
        )
        sources = {extension.name: extension.sources for extension in translated}
        for extension in self.extensions:
            extension.sources = sources[extension.name]
        super().run()


setup(
    packages=[*PACKAGES, "mecsize.shipped"],
    package_dir={"mecsize.shipped": "catalog"},
    include_package_data=False,
    package_data={
        "mecsize": ["py.typed"],
        "mecsize.shipped": ["*"],
        "formulagen.atlas": ["static/*"],
    },
    ext_modules=list(compiled_modules()),
    cmdclass={"build_ext": Compile},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
