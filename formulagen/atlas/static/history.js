// The steps of the browser's history. Back undoes one, and restores its state and its place.
//
// A step's address holds the state. Its `history.state` holds the `place`, the `graph` if that is too
// long for an address, and how the step was taken: `cores` counts the cores that were opened in a
// row, up to this step, and `isRewrite` says that the look-up's text was replaced.

const PAUSE = 200; // milliseconds without scrolling, after which the place is saved

let howTaken = {};
let isClosing = false; // whether the page is going back in order to close the dialog
let savingTimer = null;

const stateIn = (fragment) => Object.fromEntries(new URLSearchParams(fragment.slice(1)));

/** Make the current step, or with "pushState" a new one, say what the page shows. */
function saveStep(method = "replaceState") {
  const state = currentState();
  const apart = fitsInAddress(state) ? {} : { graph: state.graph };
  if (apart.graph) delete state.graph;
  history[method]({ howTaken, place: currentPlace(), ...apart }, "", addressOf(state));
  byId("undo").disabled = !howTaken.isRewrite;
}

/** Make a change to the page as a new step, unless it turns out to change nothing. */
function takeStep(change, how) {
  saveStep();
  const before = JSON.stringify(currentState());
  change();
  if (JSON.stringify(currentState()) === before) return;
  howTaken = how;
  saveStep("pushState");
}

async function showStep() {
  clearTimeout(savingTimer);
  const { place, graph } = history.state ?? {};
  const state = { ...stateIn(location.hash), ...(graph && { graph }) };
  const closed = isClosing && shown;
  isClosing = false;
  howTaken = history.state?.howTaken ?? {};
  byId("undo").disabled = !howTaken.isRewrite;
  await showState(closed ? { ...state, core: "" } : state);
  if (place) showPlace(place);
  else if (view === "families") goToFamily();
  if (closed) finishClosing(closed);
}

/** Go back over the steps that opened cores, so that none of them is left behind. */
function closeDialog() {
  if (isClosing) return;
  isClosing = howTaken.cores > 0;
  if (isClosing) return history.go(-howTaken.cores);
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
  savingTimer = setTimeout(() => history.replaceState({ ...history.state, place: currentPlace() }, ""), PAUSE);
}

history.scrollRestoration = "manual";
addEventListener("popstate", showStep);
addEventListener("scroll", savePlaceSoon, { capture: true, passive: true });
