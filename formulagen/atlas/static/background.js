// Reads and counts a graph in a worker, so that a large one never holds up the visitor's typing.

const WORKER_ADDRESS = URL.createObjectURL(
  new Blob(
    [`"use strict"; const DATA = ${byId("data").textContent};`, byId("worker").textContent],
    {
      type: "text/javascript",
    },
  ),
);

let worker = null;
let isWorking = false;

/** Abandon the question that the worker has not answered yet, if there is one. */
function cancelQuestion() {
  if (!isWorking) return;
  worker.terminate();
  [worker, isWorking] = [null, false];
}

/** A promise of the worker's answer. It stays pending if the question is cancelled. */
function ask(fields) {
  cancelQuestion();
  worker ??= new Worker(WORKER_ADDRESS);
  isWorking = true;
  worker.postMessage(fields);
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => {
      isWorking = false;
      resolve(data);
    };
    worker.onerror = () => {
      cancelQuestion();
      resolve({ error: "This browser could not finish the count.", needsLibrary: true });
    };
  });
}
