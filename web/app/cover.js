// The screen that stands before the game: while it loads, and if it fails. Text only ever goes in as text.

let hasFailed = false;

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Writes only a change, because a screen reader speaks at every write.
 * @param {string} id
 * @param {string} text
 */
function setText(id, text) {
  if (!hasFailed && element(id).textContent !== text) {
    element(id).textContent = text;
  }
}

export function isCovered() {
  return !element("cover").hidden;
}

/** @param {number} share From 0 to 1. */
export function showProgress(share) {
  element("progress").setAttribute("value", String(share));
}

/** @param {string} text */
export function showMessage(text) {
  setText("message", text);
}

/**
 * @param {string} status
 * @param {string} notice
 */
export function showGame(status, notice) {
  element("cover").hidden = !hasFailed;
  setText("status", status);
  setText("notice", notice);
}

/**
 * The first failure stays: any later one follows from it.
 * @param {string} text
 */
export function showFailure(text) {
  setText("message", text);
  setText("status", text);
  hasFailed = true;
  element("progress").hidden = true;
  element("cover").hidden = false;
  element("reload").hidden = false;
}
