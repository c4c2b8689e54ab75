from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.components cimport Components
from mecsize.graphs.graph cimport Arcs, Graph
from mecsize.graphs.orders cimport Order
from mecsize.graphs.split cimport Split
