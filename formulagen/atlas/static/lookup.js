// The look-up: keeps its fields, its drawing and its findings in step.

const lookupForm = byId("lookup-view");

const BLANK_FIELDS = { graph: "", lists: "edges", n: "" };
const FIRST_VERTICES = 6; // of the complete graph that is drawn while the fields are blank

let isEdited = false; // whether the next report answers a click in the drawing

function lookupFields() {
  const { lists, n } = lookupForm.elements;
  return { graph: graphText(), lists: lists.value, n: n.value };
}

/** The fields that differ from the blank ones, which is all that the address need hold. */
function typedFields() {
  const typed = ([name, value]) => value !== BLANK_FIELDS[name];
  return Object.fromEntries(Object.entries(lookupFields()).filter(typed));
}

/** Fill in the fields. Findings that belong to the same fields stay as the visitor left them. */
async function restoreLookup({ graph = "", lists, n = "" }) {
  const fields = { graph, lists: lists === "missing" ? lists : "edges", n };
  if (Object.entries(lookupFields()).every(([name, value]) => value === fields[name])) return;
  setGraphText(graph);
  lookupForm.elements.lists.value = fields.lists;
  lookupForm.elements.n.value = n;
  await lookUp();
}

async function lookUp() {
  const fields = lookupFields();
  if (!fields.graph.trim() && !fields.n.trim()) {
    cancelQuestion();
    drawEditor(completeGraph(FIRST_VERTICES));
    return report("", "Type or paste a graph, or click edges out of the complete graph.");
  }
  byId("result").ariaBusy = true;
  const answer = await ask(fields);
  if (answer.error) {
    suspendEditor();
    return report("error", answer.error, answer.needsLibrary ? [libraryAdvice()] : []);
  }
  drawEditor(answer, answer.found.violation?.path);
  const copying = copyButtons({
    Link: () => linkText({ view: "lookup", ...typedFields() }),
    ...(answer.found.size && { Size: () => answer.found.size }),
  });
  const rewriteText = (graph) => rewrite({ ...fields, graph });
  report(
    "found",
    verdict(answer.found),
    [...summary(answer, rewriteText), copying],
    findings(answer),
  );
}

function report(kind, sentence, summaryNodes = [], findingNodes = []) {
  const { top } = editor.getBoundingClientRect();
  Object.assign(byId("verdict"), { className: kind, textContent: sentence });
  byId("summary").replaceChildren(...summaryNodes);
  byId("findings").replaceChildren(...findingNodes);
  byId("result").ariaBusy = false;
  // On a phone the answer is above the drawing, which must not slip from under the finger.
  if (isEdited) scrollBy(0, editor.getBoundingClientRect().top - top);
  isEdited = false;
}

/** Ask for other fields in place of the visitor's. page.js makes that a step that can be undone. */
function rewrite(fields) {
  lookupForm.dispatchEvent(new CustomEvent("rewrite", { detail: fields }));
}

/** A complete graph that is too large to draw is given by its missing edges, of which it has none. */
function completeFields(fields) {
  const count = fields.n.trim() ? parseCount(fields.n) : FIRST_VERTICES;
  const isDrawn = count !== null && count <= settings.maxDrawn;
  return isDrawn
    ? fieldsFor(completeGraph(count), fields)
    : { ...fields, graph: "", lists: "missing" };
}

lookupForm.addEventListener("input", lookUp);
byId("lookup-clear").addEventListener("click", () => rewrite(BLANK_FIELDS));
byId("complete").addEventListener("click", () => rewrite(completeFields(lookupFields())));
editor.addEventListener("edit", ({ detail: graph }) => {
  isEdited = true;
  rewrite(fieldsFor(graph, lookupFields()));
});
lookUp();
