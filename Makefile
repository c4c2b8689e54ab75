# Each target sets up the environment it needs. `make demo` needs less than the others.
PYTHON ?= python3
DEMO := .venv-demo
DEV := .venv
READY := $(DEV)/installed $(DEV)/compiled
SOURCES := $(shell find mecsize formulagen catalog -type f -not -name '*.pyc' -not -name '*.so')
COMPILED := $(shell grep -rl '^import cython$$' --include '*.py' mecsize formulagen) \
	$(filter %.pxd,$(SOURCES))

.PHONY: demo test lint check-catalog catalog bench clean

demo: $(DEMO)/installed
	$(DEMO)/bin/formulagen --max-missing 6 --out scratch
	$(DEMO)/bin/mecsize size --catalog scratch/catalog examples/sprinkler.txt examples/garden.txt \
		examples/worked-example.gr
	$(DEMO)/bin/mecsize size --catalog scratch/catalog --extensions examples/tiers.txt
	$(DEMO)/bin/mecsize explain --catalog scratch/catalog examples/garden.txt
	@echo; echo "Browse the new catalog in scratch/generated/index.html"

test: $(READY)
	$(DEV)/bin/python -m pytest --numprocesses auto --dist worksteal

lint: $(DEV)/installed
	$(DEV)/bin/ruff check .
	$(DEV)/bin/ruff format --check .
	$(DEV)/bin/mypy
	$(DEV)/bin/lint-imports --no-cache

check-catalog: $(READY)
	$(DEV)/bin/formulagen --max-missing 12 --check

catalog: $(READY)
	$(DEV)/bin/formulagen --max-missing 12

# GRAPHS is a folder of .gr files, and NETWORKS a folder of DAGs in any format.
bench: $(READY)
	$(DEV)/bin/python -m benchmarks $(PARTS) --plot docs/images/performance.png \
		$(if $(GRAPHS),--graphs "$(GRAPHS)") $(if $(NETWORKS),--networks "$(NETWORKS)")

clean:
	rm -rf $(DEMO) $(DEV) build dist scratch *.egg-info
	find mecsize formulagen -name '*.so' -delete

$(DEMO)/installed: pyproject.toml setup.py $(SOURCES)
	$(PYTHON) -m venv $(DEMO)
	$(DEMO)/bin/pip install --quiet .
	touch $@

# pywhy-graphs asks for NumPy 1, but runs on the NumPy that the other peers need.
$(DEV)/installed: pyproject.toml
	$(PYTHON) -m venv $(DEV)
	$(DEV)/bin/pip install --quiet --no-compile --editable '.[dev]'
	$(DEV)/bin/pip install --quiet --no-compile --no-deps pywhy-graphs
	touch $@ $(DEV)/compiled

$(DEV)/compiled: setup.py $(COMPILED) | $(DEV)/installed
	$(DEV)/bin/python setup.py --quiet build_ext --inplace
	touch $@
