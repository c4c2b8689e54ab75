from mecsize.graphs.memory cimport Memory
