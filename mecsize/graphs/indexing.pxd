from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.graphs.labels cimport Labels
