from mecsize.counting.class_size cimport class_size
from mecsize.graphs.graph cimport Graph
from mecsize.io.matrices.stacks cimport Stack
