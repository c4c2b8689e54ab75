from mecsize.graphs.graph cimport Arcs, Graph
