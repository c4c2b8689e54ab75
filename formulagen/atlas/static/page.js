// Keeps the controls and the address in step. The address's fragment holds the view, that view's
// fields, the open core and m.

const TITLE = document.title;

// For each view, what it puts in the address, and how it takes that back.
const VIEWS = {
  cores: { read: readFilters, restore: restoreFilters },
  lookup: { read: () => ({ view: "lookup", ...typedFields() }), restore: restoreLookup },
  families: { read: () => ({ view: "families", family: currentFamily }), restore: restoreFamily },
};

let view = "cores";

function showView(name) {
  view = name;
  for (const other of Object.keys(VIEWS)) {
    byId(`${other}-view`).hidden = other !== name;
    byId(`${other}-tab`).setAttribute("aria-current", other === name ? "page" : "false");
  }
}

/** Show `core` in the dialog, or with null go back to the card of the last one shown. */
function visit(core) {
  document.title = core ? `Core ${core.id} · ${TITLE}` : TITLE;
  if (core) {
    showCore(core);
  } else if (dialog.open) {
    dialog.close();
    if (view === "cores") cardLink(shown)?.focus();
  }
}

/** Make the address say what the page shows, as a new step of history if `method` is pushState. */
function writeAddress(method = "replaceState") {
  const open = dialog.open ? { core: shown.id, m: typedM() } : {};
  history[method](null, "", addressOf({ ...VIEWS[view].read(), ...open }));
}

const stateIn = (fragment) => Object.fromEntries(new URLSearchParams(fragment.slice(1)));

function readAddress() {
  const state = stateIn(location.hash);
  const core = coreById.get(state.core);
  const unknown = state.core && !core;
  showView(Object.hasOwn(VIEWS, state.view) && !unknown ? state.view : "cores");
  if (!core) visit(null);
  VIEWS[view].restore(state);
  if (unknown) byId("status").textContent = `This atlas has no core “${state.core}”.`;
  if (!core) return;
  byId("m").value = state.m ?? byId("m").defaultValue;
  visit(core);
}

/** Open the core or the view that a link names. A bare link finds the view as it was left. */
function follow(state) {
  if (state.m) byId("m").value = state.m;
  visit(coreById.get(state.core));
  if (state.view) {
    showView(state.view);
    const asLeft = stateIn(addressOf(VIEWS[view].read()));
    VIEWS[view].restore(Object.keys(state).length > 1 ? state : asLeft);
  }
  writeAddress("pushState");
}

function step(by) {
  if (!neighbour(by)) return;
  visit(neighbour(by));
  writeAddress();
}

function closeDialog() {
  visit(null);
  writeAddress();
}

for (const form of [filterForm, lookupForm]) {
  form.addEventListener("input", () => writeAddress());
  form.addEventListener("submit", (event) => event.preventDefault());
}

byId("m").addEventListener("input", () => {
  showSize();
  writeAddress();
});
byId("previous").addEventListener("click", () => step(-1));
byId("next").addEventListener("click", () => step(1));
byId("close").addEventListener("click", closeDialog);
dialog.addEventListener("cancel", (event) => {
  event.preventDefault();
  closeDialog();
});
dialog.addEventListener("mousedown", (event) => {
  // The dialog's content covers it, so it is the target only of a press on the backdrop.
  if (event.target !== dialog) return;
  event.preventDefault();
  closeDialog();
});

document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#"]');
  if (!link || !isPlain(event) || event.shiftKey) return;
  event.preventDefault();
  follow(stateIn(link.hash));
});

document.addEventListener("keydown", (event) => {
  if (!isPlain(event) || event.target.matches("#m, #n, textarea, [type=search]")) return;
  if (dialog.open && event.key === "ArrowLeft") step(-1);
  if (dialog.open && event.key === "ArrowRight") step(1);
  if (!dialog.open && view === "cores" && event.key === "/") {
    event.preventDefault();
    filterForm.elements.q.focus();
    filterForm.elements.q.select();
  }
});

addEventListener("hashchange", readAddress);
readAddress();
