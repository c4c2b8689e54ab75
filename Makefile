# Each target sets up the environment it needs. All but those of a release share .venv.
PYTHON ?= python3
version = $(shell $(1) -c 'import sys; print("%d.%d" % sys.version_info[:2])')
VERSION := $(call version,$(PYTHON))
USUAL := $(call version,$(firstword $(wildcard .venv/bin/python) python3))
# Another version of Python gets an environment of its own, such as .venv-3.13.
DEV := .venv$(addprefix -,$(filter-out $(USUAL),$(VERSION)))
TOOLS := .venv-wheel
LOWEST := .venv-lowest
READY := $(DEV)/installed $(DEV)/compiled
SOURCES := $(shell find mecsize formulagen catalog -type f -not -name '*.pyc' -not -name '*.so')
PYTEST := -m pytest --numprocesses auto --dist worksteal
SCHEMA := $(DEV)/bin/check-jsonschema --builtin-schema
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
# The tests that are left out are of plain Python, and reach compiled code only as the others do.
SANITIZED_TESTS := tests/mecsize $(addprefix --ignore tests/mecsize/, \
	api/test_family.py causal/repair cli counting/families drawing)

# $(call copy,FOLDER) puts the project there without what was built, to build it in another way.
copy = rm -rf $(1) && mkdir -p $(1) && tar -cf - --exclude '*.so' --exclude __pycache__ \
	.ci .github .readthedocs.yaml \
	$(filter-out build dist scratch %.egg-info,$(wildcard *)) | tar -xf - -C $(1)
# pywhy-graphs asks for NumPy 1 and Python 3.11, but runs on later ones.
install_pywhy = $(1)/bin/pip install --quiet --no-compile --no-deps --ignore-requires-python \
	pywhy-graphs

.PHONY: demo install compile test lint docs check-catalog catalog bench wheel test-sdist lowest \
	compile-sanitized sanitize clean

demo: $(READY)
	PATH="$(CURDIR)/$(DEV)/bin:$$PATH" sh examples/demo.sh
	@echo "To run the examples of the README and the docs: source $(DEV)/bin/activate"

install: $(DEV)/installed

compile: $(READY)

test: $(READY)
	$(DEV)/bin/python $(PYTEST)

lint: $(READY)
	$(DEV)/bin/ruff check .
	$(DEV)/bin/ruff format --check .
	$(DEV)/bin/mypy
	$(DEV)/bin/lint-imports --no-cache
	$(DEV)/bin/python .ci/docstrings.py
	$(SCHEMA) vendor.github-workflows .github/workflows/*.yml
	$(SCHEMA) vendor.readthedocs .readthedocs.yaml
	$(SCHEMA) vendor.citation-file-format CITATION.cff

# Sphinx writes a page in docs/api for each public name, and would keep those of names that are gone.
docs: $(READY)
	rm -rf build/site docs/api
	$(DEV)/bin/sphinx-build --quiet --fail-on-warning --fresh-env --doctree-dir build/doctrees \
		docs build/site
	@echo "Open build/site/index.html"

check-catalog: $(READY)
	$(DEV)/bin/formulagen --max-missing 12 --check

catalog: $(READY)
	$(DEV)/bin/formulagen --max-missing 12

# GRAPHS is a folder of .gr files, and NETWORKS a folder of DAGs in any format.
bench: $(READY)
	$(DEV)/bin/python -m benchmarks $(PARTS) --plot docs/images/performance.png \
		$(if $(GRAPHS),--graphs "$(GRAPHS)") $(if $(NETWORKS),--networks "$(NETWORKS)")

# dist/ gets an sdist, a manylinux wheel that is built from it, and one of pynauty, which publishes
# few. Unless told otherwise, nauty's configure compiles for this very processor. The wheels then
# run the demo elsewhere, with nothing on the path but their own environment.
wheel: $(TOOLS)/installed
	rm -rf dist
	$(call copy,build/wheel)
	$(TOOLS)/bin/python -m build --quiet build/wheel
	enable_generic=yes enable_popcnt=no $(TOOLS)/bin/pip wheel --quiet --no-deps --no-cache-dir \
		--no-binary pynauty --wheel-dir build/wheel/dist pynauty
	PATH="$(CURDIR)/$(TOOLS)/bin:$$PATH" auditwheel repair --wheel-dir dist build/wheel/dist/*.whl
	cp build/wheel/dist/*.tar.gz dist
	set -e; away=$$(mktemp -d); trap 'rm -rf "$$away"' EXIT; \
	cp -R examples dist/*.whl "$$away"; $(PYTHON) -m venv "$$away/venv"; cd "$$away"; \
	( unset PYTHONPATH CC; PATH="$$away/venv/bin"; \
	  pip install --quiet --only-binary :all: pynauty-*.whl "$$(echo mecsize-*.whl)[all]"; \
	  /bin/sh examples/demo.sh )

# The unpacked sdist sets up an environment of its own, so that nothing comes from this checkout.
test-sdist: $(TOOLS)/installed
	$(call copy,build/sdist)
	$(TOOLS)/bin/python -m build --quiet --sdist build/sdist
	set -e; away=$$(mktemp -d); trap 'rm -rf "$$away"' EXIT; \
	tar -xzf build/sdist/dist/*.tar.gz --strip-components 1 -C "$$away"; \
	PYTHONPATH= $(MAKE) -C "$$away" test

# All that mecsize declares is held at its lowest, and the tests' peers are the newest that fit.
# The lowest networkx cannot read DOT through a newer pydot, though it does not say so.
lowest:
	$(call copy,build/lowest)
	$(PYTHON) -m venv --clear $(LOWEST)
	$(PYTHON) .ci/lowest.py > $(LOWEST)/pins.txt
	$(LOWEST)/bin/pip install --quiet --no-compile wheel --requirement $(LOWEST)/pins.txt
	$(LOWEST)/bin/pip install --quiet --no-compile --constraint $(LOWEST)/pins.txt \
		--no-build-isolation --editable 'build/lowest[dev]' 'pydot<3'
	$(call install_pywhy,$(LOWEST))
	cd build/lowest && PYTHONPATH= ../../$(LOWEST)/bin/python $(PYTEST) $(TESTS)

# The objects are kept outside the copy, so that only the modules that changed are compiled again.
compile-sanitized: $(DEV)/installed
	$(call copy,build/sanitize)
	mkdir -p build/sanitize-objects && ln -s ../sanitize-objects build/sanitize/build
	cd build/sanitize && CFLAGS="-O1 -g1 -fno-wrapv $(SANITIZERS)" LDFLAGS="$(SANITIZERS)" \
		$(abspath $(DEV))/bin/python setup.py --quiet build_ext --inplace

# Python itself is not instrumented, so ASan is loaded before it, and its allocator steps aside.
# Python frees little as it exits, so leaks are not sought. Chromium hangs under ASan, so the
# path holds no other programs, and the tests that need them skip.
sanitize: compile-sanitized
	cd build/sanitize && PYTHONPATH="$$PWD" PYTHONMALLOC=malloc \
		LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so.6)" \
		ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 UBSAN_OPTIONS=print_stacktrace=1 \
		PATH=$(abspath $(DEV))/bin $(abspath $(DEV))/bin/python $(PYTEST) --capture sys \
		-m 'not capped' $(or $(TESTS),$(SANITIZED_TESTS))

clean:
	rm -rf .venv .venv-3.* $(TOOLS) $(LOWEST) build dist docs/api scratch *.egg-info
	find mecsize formulagen \( -name '*.so' -o -name '*.pyc' -o -type d -empty \) -delete

$(TOOLS)/installed:
	$(PYTHON) -m venv $(TOOLS)
	$(TOOLS)/bin/pip install --quiet auditwheel build patchelf
	touch $@

$(DEV)/installed: pyproject.toml
	@echo "Installing the dependencies in $(DEV), which takes a minute or two"
	$(PYTHON) -m venv $(DEV)
	MECSIZE_COMPILE=later $(DEV)/bin/pip install --quiet --no-compile --editable '.[dev]'
	$(call install_pywhy,$(DEV))
	touch $@

# setup.py knows which modules are compiled, and compiles only those that changed.
$(DEV)/compiled: setup.py $(SOURCES) | $(DEV)/installed
	@echo "Compiling the modules that changed, which takes a few minutes the first time"
	$(DEV)/bin/python setup.py --quiet build_ext --inplace
	touch $@
