#!/bin/sh
# Build a small catalog in scratch/demo/, and use it to run the commands on the example graphs.
# Run this in the folder that holds examples/, with mecsize and its extra `all` installed.
set -eu

show() {
    printf '\n$ %s\n' "$*"
    "$@"
}

show formulagen --max-missing 6 --out scratch/demo
export MECSIZE_CATALOG=scratch/demo/catalog
show mecsize size examples/sprinkler.txt examples/garden.txt examples/worked-example.gr
show mecsize size --extensions examples/tiers.txt
show mecsize repair examples/searched.txt --tier diet weight --tier pressure
show mecsize explain examples/garden.txt
show mecsize draw examples/health.txt -o scratch/demo/health.svg
show mecsize interventions examples/health.txt
printf '\nBrowse the new catalog in scratch/demo/generated/index.html, and see scratch/demo/health.svg\n'
