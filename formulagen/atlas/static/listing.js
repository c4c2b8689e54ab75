// What a text lists, in whichever form it is written, and how it was read.

class Listing {
  vertices = new Map(); // from each name to the first line that has it
  edges = []; // each with its `tail` and `head` by name, whether it is `directed`, and its `line`
  notes = new Map(); // from a topic to a sentence on text that could have been read in another way
  mayBeDirected = false; // whether nothing in the text says that its edges are undirected

  /** `form` completes the phrase "Read as". */
  constructor(form) {
    this.form = form;
  }

  addVertex(name, line) {
    if (!this.vertices.has(name)) this.vertices.set(name, line);
  }

  /** Add a name that stands among edges, and so may have been meant as part of one. */
  addLoneVertex(name, line) {
    this.addVertex(name, line);
    this.note("alone", line, `${quoted(name)} is read as a vertex, and not as part of an edge.`);
  }

  addEdge(tail, head, directed, line) {
    if (tail === head) throw errorAt(line, `an edge cannot join ${quoted(tail)} to itself.`);
    this.addVertex(tail, line);
    this.addVertex(head, line);
    this.edges.push({ tail, head, directed, line });
  }

  /** Only the first note on a topic is kept. */
  note(topic, line, sentence) {
    if (!this.notes.has(topic)) this.notes.set(topic, atLine(line, sentence));
  }
}

function secondGraphError(line) {
  return errorAt(line, "a second graph begins here. Give one graph at a time.");
}
