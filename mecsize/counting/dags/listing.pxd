from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.memory cimport Memory
from mecsize.graphs.search cimport Search
from mecsize.graphs.split cimport Split
from mecsize.counting.dags.labelled_edges cimport ArcWriter
