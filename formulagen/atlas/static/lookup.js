// The look-up: keeps its fields, its drawing and its findings in step.

const lookupForm = byId("lookup-form");

const BLANK_FIELDS = { graph: "", lists: "edges", n: "" };
const FIRST_DRAWING = { graph: "", lists: "missing", n: "6" }; // shown while the fields are blank

function lookupFields() {
  const names = Object.keys(BLANK_FIELDS);
  return Object.fromEntries(names.map((name) => [name, lookupForm.elements[name].value]));
}

function setLookupFields(fields) {
  for (const [name, value] of Object.entries(fields)) lookupForm.elements[name].value = value;
}

/** The fields that differ from the blank ones, which is all that the address need hold. */
function typedFields() {
  const typed = ([name, value]) => value !== BLANK_FIELDS[name];
  return Object.fromEntries(Object.entries(lookupFields()).filter(typed));
}

function restoreLookup({ graph = "", lists, n = "" }) {
  setLookupFields({ graph, lists: lists === "missing" ? lists : "edges", n });
  lookUp();
}

/** The fields that the drawing shows. */
function drawnFields() {
  const fields = lookupFields();
  return fields.graph.trim() || fields.n.trim() ? fields : FIRST_DRAWING;
}

function lookUp() {
  const fields = drawnFields();
  try {
    const given = readGiven(fields);
    if (fields === FIRST_DRAWING) {
      drawEditor(given);
      report("", "Type a graph, or click edges out of the complete graph.");
    } else {
      const found = identify(given);
      drawEditor(given, found.cycle);
      const facts = html("p", { class: "facts" }, givenFacts(given));
      report("found", verdict(found), facts, ...findings(given, found));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    suspendEditor();
    report("error", error.message);
  }
}

function report(kind, sentence, ...nodes) {
  Object.assign(byId("verdict"), { className: kind, textContent: sentence });
  byId("findings").replaceChildren(...nodes);
}

/** Change the fields as if the visitor had typed in them. */
function enterFields(fields) {
  setLookupFields(fields);
  lookupForm.dispatchEvent(new Event("input"));
}

lookupForm.addEventListener("input", lookUp);
byId("lookup-clear").addEventListener("click", () => enterFields(BLANK_FIELDS));
byId("complete").addEventListener("click", () => {
  enterFields({ ...FIRST_DRAWING, n: lookupFields().n.trim() || FIRST_DRAWING.n });
});

editor.addEventListener("toggle-edge", ({ detail: [a, b] }) => {
  const fields = drawnFields();
  enterFields(fieldsAfterToggling(readGiven(fields), a, b, fields));
});
