// Connects the links, the fields and the keys to the page's history, and shows the first step.

/** Open the core or the view that a link names. A bare link finds the view as it was left. */
function follow(link) {
  const { view: name, core, m, ...fields } = stateIn(link.hash);

  function openCore() {
    markFamilyAround(link);
    if (m) byId("m").value = m;
    visit(coreById.get(core));
  }

  function openView() {
    visit(null);
    showView(name);
    const isBare = Object.keys(fields).length === 0;
    VIEWS[name].restore(isBare ? stateIn(addressOf(VIEWS[name].read())) : fields);
    if (fields.family) goToFamily();
    else byId(`${name}-tab`).scrollIntoView({ block: "nearest" });
  }

  if (core) takeStep(openCore, { cores: step.cores + 1 });
  else takeStep(openView);
}

/** Show the previous or the next core. In a sorted list, the number of vertices stays the same. */
function moveBy(places) {
  const core = neighbour(places);
  if (!core) return;
  if (view === "cores" && sortedM(core)) byId("m").value = sortedM(core);
  visit(core);
  saveStep();
}

byId("m").addEventListener("input", showSize);
document.addEventListener("input", () => saveStep());
document.addEventListener("submit", (event) => event.preventDefault());

lookupForm.addEventListener("rewrite", ({ detail: fields }) => {
  takeStep(() => restoreLookup(fields), { isRewrite: true });
});
byId("undo").addEventListener("click", () => history.back());

byId("previous").addEventListener("click", () => moveBy(-1));
byId("next").addEventListener("click", () => moveBy(1));
byId("close").addEventListener("click", closeDialog);
dialog.addEventListener("cancel", (event) => {
  event.preventDefault();
  closeDialog();
});
dialog.addEventListener("mousedown", (event) => {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  if (left <= event.x && event.x <= right && top <= event.y && event.y <= bottom) return;
  event.preventDefault();
  closeDialog();
});

document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#"]');
  if (!link || !isPlain(event) || event.shiftKey) return;
  event.preventDefault();
  follow(link);
});

document.addEventListener("keydown", (event) => {
  if (!isPlain(event) || event.target.matches("[inputmode], textarea, [type=search]")) return;
  if (dialog.open && event.key === "ArrowLeft") moveBy(-1);
  if (dialog.open && event.key === "ArrowRight") moveBy(1);
  if (!dialog.open && view === "cores" && event.key === "/") {
    event.preventDefault();
    filterForm.elements.q.focus();
    filterForm.elements.q.select();
  }
});

showStep();
