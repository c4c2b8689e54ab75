from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.components cimport Components
from mecsize.graphs.split cimport Split
