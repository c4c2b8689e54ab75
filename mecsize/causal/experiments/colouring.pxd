from mecsize.counting.cliques.tree cimport CliqueTree
from mecsize.graphs.adjacency cimport Adjacency
from mecsize.graphs.memory cimport Memory
