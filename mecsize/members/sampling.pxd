from mecsize.cliques.ratio cimport Ratio
from mecsize.cliques.tree cimport CliqueTree
from mecsize.cliques.weights cimport Weights
from mecsize.graphs.memory cimport Memory
from mecsize.graphs.split cimport Split
from mecsize.members.arcs cimport ArcWriter
