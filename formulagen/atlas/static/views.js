// What the page shows: its *state*, which an address holds, and the visitor's *place* in it.
//
// The state is the view, that view's fields, the open core and m. The place is how far the page and
// the dialog are scrolled, and which link has the focus.

const TITLE = document.title;

// For each view, how it reads and restores its fields, and which cores the dialog's arrows keep to.
const VIEWS = {
  cores: { read: readFilters, restore: restoreFilters, group: () => listed },
  lookup: { read: typedFields, restore: restoreLookup, group: () => cores },
  families: {
    read: readFamily,
    restore: restoreFamily,
    group: () => cores.filter((core) => isMember(core, currentFamily?.id)),
  },
  extremes: {
    read: () => ({}),
    restore: () => {},
    group: () =>
      [...document.querySelectorAll("#extremes-view details a")].map((a) => coreById.get(a.text)),
  },
};

let view = "cores";

function showView(name) {
  view = name;
  for (const other of Object.keys(VIEWS)) {
    byId(`${other}-view`).hidden = other !== name;
    byId(`${other}-tab`).setAttribute("aria-current", other === name ? "page" : "false");
  }
}

/** Show `core` in the dialog, or without one close the dialog. */
function visit(core) {
  document.title = core ? `Core ${core.id} · ${TITLE}` : TITLE;
  if (core) showCore(core, VIEWS[view].group());
  else dialog.close();
}

function currentState() {
  const open = dialog.open ? { core: shown.id, m: typedM() } : {};
  return { view: view === "cores" ? "" : view, ...VIEWS[view].read(), ...open };
}

/** Show a state at once. The promise that it returns waits for the findings of a look-up. */
async function showState(state) {
  const core = coreById.get(state.core);
  const unknown = state.core && !core;
  showView(Object.hasOwn(VIEWS, state.view) && !unknown ? state.view : "cores");
  const restored = VIEWS[view].restore(state);
  if (unknown) byId("status").textContent = `This atlas has no core “${state.core}”.`;
  if (core) byId("m").value = state.m ?? byId("m").defaultValue;
  visit(core);
  await restored;
}

const linksOfView = () => [...byId(`${view}-view`).querySelectorAll("a")];

function currentPlace() {
  const link = linksOfView().indexOf(document.activeElement);
  return { top: scrollY, detailTop: dialog.scrollTop, cards: built, link };
}

function showPlace({ top, detailTop, cards, link }) {
  buildCards(cards);
  linksOfView()[link]?.focus({ preventScroll: true });
  scrollTo(0, top);
  dialog.scrollTop = detailTop;
}
