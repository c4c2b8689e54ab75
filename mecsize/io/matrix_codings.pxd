from mecsize.graphs.graph cimport Graph
from mecsize.io.matrix_entries cimport Entries
