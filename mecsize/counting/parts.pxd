from mecsize.catalogs.store cimport Store
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.split cimport Split
