from mecsize.counting.cliques.ratio cimport Ratio
from mecsize.counting.cliques.tree cimport CliqueTree
from mecsize.counting.cliques.weights cimport Weights
from mecsize.graphs.memory cimport Memory
