# Sets as bit masks. A function that takes a `Mask` is compiled twice: for a machine word, which is
# far quicker, and for a Python integer, which holds a set of any size.
from mecsize.graphs.hints cimport highest_bit, lowest_bit

ctypedef fused Mask:
    unsigned long long
    object

cdef inline int highest(Mask mask) except -1:
    if Mask is object:
        return mask.bit_length() - 1
    else:
        return highest_bit(mask)

cdef inline int lowest(Mask mask) except -1:
    if Mask is object:
        return (mask & -mask).bit_length() - 1
    else:
        return lowest_bit(mask)
