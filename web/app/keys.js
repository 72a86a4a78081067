// The game's canvas would swallow every key. These never reach it. `assets/browser.keys.ron` has the game's stand-ins.

/** With Ctrl or Cmd. C, V and X come back as the browser's own copy, paste and cut. */
const WITH_CONTROL = new Set([..."cdefghijklmnpqrtuvwx0+-=", "tab", "pageup", "pagedown"]);
const WITH_ALT = new Set(["arrowleft", "arrowright", "home"]);

/** @param {KeyboardEvent} event */
function isForBrowser({ key, code, ctrlKey, metaKey, altKey }) {
  // A keyboard with no Latin letters has its shortcuts at the places of a US one.
  const name = (key > "\u036f" ? code.replace("Key", "") : key).toLowerCase();
  return /^f\d+$/.test(name) || ((ctrlKey || metaKey) && WITH_CONTROL.has(name)) || (altKey && WITH_ALT.has(name));
}

export function leaveKeysToBrowser() {
  const holdBack = (/** @type {KeyboardEvent} */ event) => {
    if (isForBrowser(event)) {
      event.stopPropagation();
    }
  };
  addEventListener("keydown", holdBack, { capture: true });
}
