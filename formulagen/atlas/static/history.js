// The steps of the browser's history. Back undoes one, and restores its state and its place.
//
// A step's address holds the state, and its `history.state` holds the `place` and the `step` itself.
// That has an `id`, the number of `cores` that were opened in a row up to it, and whether it
// `isRewrite` of the look-up's text.

const PAUSE = 200; // milliseconds without scrolling, after which the place is saved

const newStep = (how) => ({ id: Math.random(), cores: 0, isRewrite: false, ...how });

const longGraphs = new Map(); // by the id of their step, the texts that fit in no address

let step = newStep();
let isClosing = false; // whether the page is going back in order to close the dialog
let savingTimer = null;

const stateIn = (fragment) => Object.fromEntries(new URLSearchParams(fragment.slice(1)));

/** Make the current step, or with "pushState" a new one, say what the page shows. */
function saveStep(method = "replaceState") {
  const state = currentState();
  const apart = fitsInAddress(state) ? null : state.graph;
  longGraphs.set(step.id, apart);
  if (apart) delete state.graph;
  history[method]({ step, place: currentPlace() }, "", addressOf(state));
  byId("undo").disabled = !step.isRewrite;
}

/** Make a change to the page as a new step, unless it turns out to change nothing. */
function takeStep(change, how = {}) {
  saveStep();
  const before = JSON.stringify(currentState());
  change();
  if (JSON.stringify(currentState()) === before) return;
  step = newStep(how);
  saveStep("pushState");
}

async function showStep() {
  clearTimeout(savingTimer);
  const { step: reached = newStep(), place } = history.state ?? {};
  const state = { graph: longGraphs.get(reached.id) ?? "", ...stateIn(location.hash) };
  const closed = isClosing && shown;
  isClosing = false;
  step = reached;
  byId("undo").disabled = !step.isRewrite;
  await showState(closed ? { ...state, core: "" } : state);
  if (step !== reached) return; // the visitor has moved on meanwhile
  if (place) showPlace(place);
  else if (view === "families") goToFamily();
  if (closed) finishClosing(closed);
}

/** Go back over the steps that opened cores, so that none of them is left behind. */
function closeDialog() {
  if (isClosing) return;
  isClosing = step.cores > 0;
  if (isClosing) return history.go(-step.cores);
  visit(null);
  finishClosing(shown);
}

/** The dialog's arrows may have moved on, so the focus goes to the card of the last core shown. */
function finishClosing(core) {
  if (view === "cores") cardLink(core)?.focus();
  saveStep();
}

function savePlaceSoon() {
  clearTimeout(savingTimer);
  savingTimer = setTimeout(
    () => history.replaceState({ ...history.state, place: currentPlace() }, ""),
    PAUSE,
  );
}

history.scrollRestoration = "manual";
addEventListener("popstate", showStep);
addEventListener("scroll", savePlaceSoon, { capture: true, passive: true });
