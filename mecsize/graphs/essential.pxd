from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.components cimport Components
from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.graphs.memory cimport Memory
from mecsize.graphs.orders cimport Order, topological_order

cpdef Graph complete_dag(Graph dag)
cpdef bint directions_are_essential(Graph graph, Components components) except -1
