"""What an SVG shows, read from its shapes: an arrowhead points at the vertex that it touches."""

import math
import re
from collections import Counter, defaultdict
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"


def _points(text):
    return [(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text)]


def _texts(element):
    return [text.text for text in element.findall(f"{SVG}text")]


class Picture:
    """`edges` counts (role, edge), and needs names without commas."""

    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        self.heading = _texts(self.root.find(f"{SVG}g"))
        self.groups, self.names, self.words = [], {}, {}
        self.marked, self._outlines, segments = defaultdict(set), {}, defaultdict(list)
        for shape in self.root.iter(f"{SVG}g"):
            (kind, *looks), title = shape.get("class").split(), shape.findtext(f"{SVG}title")
            if kind == "edge":
                segments[looks[0], frozenset(title.split(", "))].append(shape)
            elif looks == ["component"]:
                self.groups.append(_texts(shape))
            elif looks == ["words"]:
                [self.words[frozenset(title.split(", "))]] = _texts(shape)
            elif kind == "node" and looks != ["bend"]:
                self.names[title] = _texts(shape)
                self._outlines[title] = _points(shape.find(f"{SVG}path").get("d"))
                for look in looks:
                    self.marked[look].add(title)
        self._segments = segments

    @property
    def edges(self):
        found = Counter()
        for (role, ends), shapes in self._segments.items():
            # Words and bends cut an edge into segments. Otherwise each is an edge of its own.
            whole = len(shapes) == 1 or ends in self.words or role in ("compelled", "known")
            for edge in [shapes] if whole else [[shape] for shape in shapes]:
                found[role, self._read(edge, min(ends), max(ends))] += 1
        return found

    def _read(self, shapes, u, v):
        """As ``a --> b``, ``a o-o b`` and so on, or ``a ~~> b`` for a hollow pointer."""
        at = {u: "-", v: "-"}
        for shape in shapes:
            path = _points(shape.find(f"{SVG}path").get("d"))
            for head in shape.findall(f"{SVG}polygon"):
                hollow = head.get("fill") == "none"
                points = [path[0], path[-1]] if hollow else _points(head.get("points"))
                at[self._nearest(points, at)] = "~" if hollow else ">"
            for ring in shape.findall(f"{SVG}ellipse"):
                at[self._nearest([(float(ring.get("cx")), float(ring.get("cy")))], at)] = "o"
        if u == v:
            return f"{u} --{at[u]} {u}"
        if "-o>~".index(at[u]) > "-o>~".index(at[v]):
            u, v = v, u
        mark = "~~>" if at[v] == "~" else f"{at[u].replace('>', '<')}-{at[v]}"
        return f"{u} {mark} {v}"

    def _nearest(self, points, vertices):
        def distance(vertex):
            xs, ys = zip(*self._outlines[vertex], strict=True)
            return min(
                math.hypot(max(min(xs) - x, 0, x - max(xs)), max(min(ys) - y, 0, y - max(ys)))
                for x, y in points
            )

        return min(vertices, key=distance)

    def with_role(self, role):
        return sorted(edge for of, edge in self.edges.elements() if of == role)
