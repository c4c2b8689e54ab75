from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.graphs.memory cimport Memory
