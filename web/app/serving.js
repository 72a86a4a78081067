// What the program calls when it finds itself in a worker.

import { showFailure } from "./cover.js";

/** @type {(name: string, request: string) => string | undefined} Gives the cause of a failure. */
export let answer = () => "the program did not start";

export function isWorker() {
  return typeof document === "undefined";
}

/** @param {typeof answer} callback */
export function answerWith(callback) {
  answer = callback;
}

/** @param {string} message */
export function postToPage(message) {
  postMessage({ message });
}

/** @param {string} cause */
export function reportFailure(cause) {
  console.error(cause);
  if (isWorker()) {
    postMessage({ failure: `this is a fault in Hypertwist (${cause})` });
  } else {
    showFailure(`The game has stopped, through a fault of its own. Your last save is kept. (${cause})`);
  }
}
