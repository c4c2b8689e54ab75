from mecsize.graphs.graph cimport Graph
