// Reads and counts a graph in a worker, so that a large one never holds up the visitor's typing.
//
// The worker gets one question at a time. Of those that come meanwhile, only the last is put to it.

const WORKER_SCRIPT = new Blob(
  [`"use strict"; const DATA = ${byId("data").textContent};`, byId("worker").textContent],
  { type: "text/javascript" },
);

let worker = null;
let working = null; // the question that the worker has
let wanted = null; // the question whose answer is awaited

/** A promise of the worker's answer. It stays pending if the question is replaced or cancelled. */
function ask(fields) {
  return new Promise((resolve) => {
    wanted = { fields, resolve };
    if (!working) putQuestion();
  });
}

function cancelQuestion() {
  wanted = null;
}

function putQuestion() {
  worker ??= Object.assign(new Worker(URL.createObjectURL(WORKER_SCRIPT)), {
    onmessage: ({ data }) => takeAnswer(data),
    onerror: () => {
      worker.terminate();
      worker = null;
      takeAnswer({ error: "This browser could not finish the count.", needsLibrary: true });
    },
  });
  working = wanted;
  worker.postMessage(working.fields);
}

function takeAnswer(answer) {
  const answered = working;
  working = null;
  if (answered === wanted) answered.resolve(answer);
  else if (wanted) putQuestion();
}
