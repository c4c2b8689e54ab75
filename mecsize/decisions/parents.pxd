from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.split cimport Split
