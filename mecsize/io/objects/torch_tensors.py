"""PyTorch's tensors, such as the weights that gradient-based structure learning gives."""

from __future__ import annotations

from typing import Any

from mecsize.io.ambiguity import Nodes, Reading
from mecsize.io.objects import containers, numpy_arrays


def read(obj: Any, format: str | None, directed: bool | None, nodes: Nodes) -> Reading:
    if not hasattr(obj, "detach"):
        return containers.read_non_graph(obj, format, directed, nodes)
    tensor = obj.detach().cpu().to_dense()
    if tensor.is_floating_point() and tensor.element_size() < 4:  # NumPy lacks some of these types
        tensor = tensor.float()
    return numpy_arrays.read(tensor.numpy(force=True), format, directed, nodes)
