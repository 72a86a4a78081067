// Safari brings up its file dialog and its keyboard only within the handler of a tap or a click, and the game answers
// a frame later. So the game says where the controls are that need them, and the page acts on a tap there itself.

/** @typedef {"picker" | "keyboard"} Purpose */
/** @typedef {{clientX: number, clientY: number}} Point */

/** How far a press may move, and how long it may last, for the interface library to count it as a click. */
const LONGEST_SLIP_PX = 6;
const LONGEST_TAP_MS = 800;

/** @type {Record<Purpose, Float32Array>} Left, top, right and bottom of each control. */
let controls = { picker: new Float32Array(), keyboard: new Float32Array() };

/**
 * @param {Float32Array} picker
 * @param {Float32Array} keyboard
 */
export function setControls(picker, keyboard) {
  controls = { picker, keyboard };
}

/**
 * @param {Float32Array} edges
 * @param {Point} point
 */
function isWithin(edges, { clientX: x, clientY: y }) {
  return edges.some(
    (left, i) => i % 4 === 0 && left <= x && edges[i + 1] <= y && x <= edges[i + 2] && y <= edges[i + 3],
  );
}

/**
 * Calls `act` within each tap or click on one of the controls for `purpose`.
 * @param {Purpose} purpose
 * @param {() => void} act
 */
export function onTap(purpose, act) {
  /** @type {PointerEvent | undefined} */
  let press;
  const release = (/** @type {Point} */ { clientX, clientY }, /** @type {number} */ timeStamp) => {
    if (
      press &&
      Math.hypot(clientX - press.clientX, clientY - press.clientY) <= LONGEST_SLIP_PX &&
      timeStamp - press.timeStamp <= LONGEST_TAP_MS
    ) {
      act();
    }
    press = undefined;
  };
  addEventListener(
    "pointerdown",
    (event) => (press = event.button === 0 && isWithin(controls[purpose], event) ? event : undefined),
    { capture: true },
  );
  addEventListener("pointerup", (event) => event.pointerType === "mouse" && release(event, event.timeStamp), {
    capture: true,
  });
  // Not captured, because the interface library's own handler would then put the keyboard away again.
  addEventListener("touchend", (event) => release(event.changedTouches[0], event.timeStamp));
}
