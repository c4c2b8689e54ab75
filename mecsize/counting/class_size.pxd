from mecsize.catalogs.store cimport Store
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.split cimport Split, split_class
from mecsize.graphs.components cimport Components
from mecsize.graphs.graph cimport Graph
from mecsize.graphs.memory cimport Memory

cpdef object class_size(Graph graph, object catalog)
