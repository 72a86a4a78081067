// Safari brings up its file dialog and its keyboard only within the handler of a tap or a click, and the game answers
// a frame later. So the game says where its controls are, and the page judges a tap as the interface library will.

/** @typedef {{clientX: number, clientY: number}} Point */

/** What the page does within a tap on a control. `src/platform/browser/tap_targets.rs` has the same numbers. */
export const OPEN_PICKER = 1;
export const SHOW_KEYBOARD = 2;

/** @type {{edges: Float32Array, actions: Uint8Array}} */
let targets = { edges: new Float32Array(), actions: new Uint8Array() };
let limits = { nearMiss: 0, longestSlip: 0, longestSeconds: 0 };

/**
 * @param {Float32Array} edges Left, top, right and bottom of each control, from back to front.
 * @param {Uint8Array} actions One for each control.
 * @param {number} nearMiss How far outside a control a press may be, in pixels.
 * @param {number} longestSlip How far a press may move, in pixels.
 * @param {number} longestSeconds How long a press may last.
 */
export function setTargets(edges, actions, nearMiss, longestSlip, longestSeconds) {
  targets = { edges, actions };
  limits = { nearMiss, longestSlip, longestSeconds };
}

/**
 * The action of the nearest control, or of the one in front if several are equally near.
 * @param {Point} point
 */
function actionAt({ clientX: x, clientY: y }) {
  let nearest = { distance: limits.nearMiss, action: 0 };
  targets.actions.forEach((action, index) => {
    const [left, top, right, bottom] = targets.edges.subarray(4 * index, 4 * index + 4);
    const distance = Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
    if (distance <= nearest.distance) {
      nearest = { distance, action };
    }
  });
  return nearest.action;
}

/**
 * Calls `act` within each tap or click on a control that has `action`.
 * @param {number} action
 * @param {() => void} act
 */
export function onTap(action, act) {
  /** @type {PointerEvent | undefined} */
  let press;
  const begin = (/** @type {PointerEvent} */ event) => {
    press = event.isPrimary && event.button === 0 && actionAt(event) === action ? event : undefined;
  };
  const end = (/** @type {Point} */ { clientX, clientY }, /** @type {number} */ timeStamp) => {
    if (
      press &&
      Math.hypot(clientX - press.clientX, clientY - press.clientY) <= limits.longestSlip &&
      timeStamp - press.timeStamp <= 1000 * limits.longestSeconds
    ) {
      act();
    }
    press = undefined;
  };
  addEventListener("pointerdown", begin, { capture: true });
  addEventListener("pointerup", (event) => event.pointerType === "mouse" && end(event, event.timeStamp), {
    capture: true,
  });
  // Not captured, because the interface library's own handler would then put the keyboard away again.
  addEventListener("touchend", (event) => end(event.changedTouches[0], event.timeStamp));
}
