from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.graph cimport Arcs
from mecsize.graphs.memory cimport Memory
from mecsize.counting.paper.subgraphs cimport Subgraph
