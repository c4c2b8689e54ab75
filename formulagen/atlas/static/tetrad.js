// Tetrad's text, which causal-learn prints too. Its names are never quoted.
//
//     Graph Nodes:
//     A;B;C
//
//     Graph Edges:
//     1. A --> B
//     2. B --- C

const GRAPH_NODES = /^graph nodes:/i;
const GRAPH_EDGES = /^graph edges:$/i;
const TETRAD_EDGE = /^(?:\d+\.\s+)?(.+?)\s+([-<o]-[->o])\s+(.+)$/;
const FURTHER_SECTION = /^(graph (node )?attributes:|(ambiguous|(dotted )?underline) triples\b)/i;

function readTetrad(lines) {
  const second = lines.slice(1).find((line) => GRAPH_NODES.test(line.text));
  if (second) throw secondGraphError(second);
  const heading = lines.findIndex((line) => GRAPH_EDGES.test(line.text));
  if (heading < 0) throw errorAt(lines.at(-1), "the line “Graph Edges:” is missing.");
  const list = new Listing("Tetrad's text");
  for (const line of lines.slice(0, heading)) {
    if (TETRAD_EDGE.test(line.text)) {
      throw unreadable(line, [], "Edges belong under “Graph Edges:”.");
    }
    const text = line.text.replace(GRAPH_NODES, "");
    for (const name of text.split([";", ",", "\t"].find((mark) => text.includes(mark)) ?? " ")) {
      if (name.trim()) list.addVertex(name.trim(), line);
    }
  }
  let section = null; // the heading of the section that follows the edges
  for (const line of lines.slice(heading + 1)) {
    if (FURTHER_SECTION.test(line.text)) {
      section = line.text;
    } else if (!section) {
      readTetradEdge(line, list);
    } else if (/^\d+\.\s/.test(line.text)) {
      throw unreadable(line, [], "The edges must come before the other sections.");
    } else if (/^ambiguous/i.test(section)) {
      list.note("triples", line, "the ambiguous triples are counted as they are drawn.");
    }
  }
  return list;
}

function readTetradEdge(line, list) {
  const [, a, mark, b] = TETRAD_EDGE.exec(line.text) ?? [];
  if (!mark) throw unreadable(line, [], "Write an edge as 1. A --> B.");
  if (!["---", "-->", "<--"].includes(mark)) throw otherMarkError(line, mark);
  const unlisted = [a, b].find((name) => !list.vertices.has(name));
  if (unlisted) throw errorAt(line, `${quoted(unlisted)} is not under “Graph Nodes:”.`);
  list.addEdge(...(mark === "<--" ? [b, a] : [a, b]), mark !== "---", line);
}
