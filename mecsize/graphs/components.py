"""The connected components of an undirected graph: for a CPDAG, its chain components."""

from __future__ import annotations

import cython

from mecsize.graphs.adjacency import Adjacency
from mecsize.graphs.memory import Memory


class Components(Memory):
    """The components, in the order of their first vertices.

    Vertex v is number position[v] among the `members` of component of[v]; component c has edges[c]
    edges.
    """

    def __init__(self, neighbours: Adjacency) -> None:
        v: cython.int
        n: cython.int = neighbours.n
        self.neighbours = neighbours
        self.count = 0
        self.of = self.filled(n, -1)
        self.edges = self.ints(n)
        self.position = self.ints(n)
        self.queue = self.ints(n)
        reached: cython.int = 0
        for v in range(n):
            if neighbours.start[v] == neighbours.start[v + 1]:  # as most are, in a CPDAG
                self.of[v], self.queue[reached] = self.count, v
                reached += 1
                self.count += 1
            elif self.of[v] < 0:
                reached = _search(self, v, reached)
                self.count += 1
        self.members = Adjacency.empty(self.count, n)
        self.members.group(n, self.of, cython.NULL)
        for v in range(n):
            member: cython.int = self.members.items[v]
            self.position[member] = v - self.members.start[self.of[member]]

    def restrict(self, component: cython.int, lists: Adjacency) -> Adjacency:
        """The part of `lists` inside one component. No list may lead out of its component."""
        if not 0 <= component < self.count or lists.n != self.neighbours.n:
            raise IndexError("no such component")
        if self.count == 1:
            return lists
        vertices = self.members.items + self.members.start[component]
        return lists.restricted(self.members.count(component), vertices, self.position)

    def compact(self, component: cython.int) -> Adjacency:
        """A component's subgraph, with unsorted lists, numbered as the search reached it.

        Then adjacent vertices are near each other in memory, whatever the user's numbering was.
        """
        i: cython.int
        scratch = Memory()
        position = scratch.ints(self.neighbours.n)
        vertices = self.queue + self.members.start[component]
        for i in range(self.members.count(component)):
            position[vertices[i]] = i
        return self.neighbours.restricted(self.members.count(component), vertices, position)

    def nontrivial(self) -> list[tuple[list[int], Adjacency]]:
        """The vertices and the subgraph of each component that has an edge."""
        c: cython.int
        members = self.members
        parts = []
        for c in range(self.count):
            if self.edges[c]:
                vertices = [v for v in members.items[members.start[c] : members.start[c + 1]]]
                parts.append((vertices, self.restrict(c, self.neighbours)))
        return parts


@cython.cfunc
def _search(found: Components, root: cython.int, head: cython.int) -> cython.int:
    """Label the component of `root`, using the queue from `head` on. Return where it then ends."""
    neighbours, queue = found.neighbours, found.queue
    found.of[root] = found.count
    queue[head] = root
    tail: cython.int = head + 1
    arcs: cython.int = 0
    while head < tail:
        if neighbours.large:
            neighbours.look_ahead(queue + head, tail - head, found.of)
        v: cython.int = queue[head]
        head += 1
        arcs += neighbours.start[v + 1] - neighbours.start[v]
        if tail == neighbours.n:
            continue  # all are labelled, as they soon are in a dense graph
        for u in neighbours.items[neighbours.start[v] : neighbours.start[v + 1]]:
            if found.of[u] < 0:
                found.of[u] = found.count
                queue[tail] = u
                tail += 1
    found.edges[found.count] = arcs // 2
    found.spend(arcs)
    return tail
