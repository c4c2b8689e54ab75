from mecsize.graphs.graph cimport Graph
from mecsize.io.matrices.stacks cimport Stack
