// What the page has to tell the game. `PageEvent` in `src/platform/event.rs` says what each means.

/**
 * @typedef {{Link: string} | {Reloaded: string} | {Screen: string} | {File: string} | "CopyKey" | {PasteKey: string} |
 *   {Clipboard: string} | {Error: string} | {Storage: string | null}} PageEvent
 */

/** @type {PageEvent[]} */
const queue = [];
let wake = () => {};

/** @param {PageEvent} event */
export function tell(event) {
  queue.push(event);
  // Not at once, because the game may be in the middle of a frame.
  setTimeout(() => wake());
}

/** @param {() => void} callback Has the game draw a frame. */
export function wakeWith(callback) {
  wake = callback;
}

/** @returns {string | undefined} As JSON. */
export function takeEvent() {
  const event = queue.shift();
  return event && JSON.stringify(event);
}
