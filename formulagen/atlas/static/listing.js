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

  addEdge(tail, head, directed, line) {
    if (tail === head)
      throw new InputError(atLine(line, `an edge cannot join ${quoted(tail)} to itself.`));
    this.addVertex(tail, line);
    this.addVertex(head, line);
    this.edges.push({ tail, head, directed, line });
  }

  /** Only the first note on a topic is kept, so its sentence is asked for only then. */
  note(topic, sentence) {
    if (!this.notes.has(topic)) this.notes.set(topic, sentence());
  }
}

function secondGraphError(line) {
  return new InputError(atLine(line, "a second graph begins here. Give one graph at a time."));
}
