// A touch screen's keyboard. It comes up only for a real text field, so the interface library has a hidden one. That
// passes on no Enter, nothing at all on an iPad, and needs a second tap. So this focuses the field, and sends its
// keys to the canvas.

import { SHOW_KEYBOARD, onTap } from "./taps.js";

const HIDDEN_FIELD = "egui_text_agent";
/** Keys that type nothing. */
const NAMED_KEYS = new Set(["Enter", "Escape", "Backspace", "Delete", "ArrowLeft", "ArrowRight", "Home", "End"]);
/** How long to wait for a tapped field to get the focus. The game takes a tap a step a frame, and needs up to five. */
const FRAMES_TO_FOCUS = 8;

/** The characters of the hidden field that have been played. A phone's keyboard rewrites whole words. */
let played = /** @type {string[]} */ ([]);
let isByTouch = false;
let hadFocus = false;
let framesSinceTap = 0;

/** @param {boolean} isWanted */
function showKeyboard(isWanted) {
  const field = document.getElementById(HIDDEN_FIELD);
  // Safari leaves its keyboard down if the focus was there already.
  document.querySelector("canvas")?.focus();
  if (field) {
    field.hidden = !isWanted;
    field.focus();
  }
}

export function isKeyboardShown() {
  return document.activeElement?.id === HIDDEN_FIELD;
}

/** @param {boolean} hasFocus One of the game's text fields has it. */
export function followTextFields(hasFocus) {
  const isShown = isKeyboardShown();
  framesSinceTap++;
  if (hasFocus && !hadFocus && !isShown && isByTouch) {
    showKeyboard(true);
  } else if (!hasFocus && isShown && framesSinceTap >= FRAMES_TO_FOCUS) {
    // With no field to take them, its letters would twist the puzzle.
    showKeyboard(false);
  }
  hadFocus = hasFocus;
}

/** @param {string} key */
function play(key) {
  for (const type of ["keydown", "keyup"]) {
    const code = NAMED_KEYS.has(key) ? key : "";
    document.querySelector("canvas")?.dispatchEvent(new KeyboardEvent(type, { key, code, cancelable: true }));
  }
}

/** @param {HTMLInputElement} field */
function playChanges(field) {
  const typed = [...field.value];
  const differs = played.findIndex((character, index) => character !== typed[index]);
  const kept = differs < 0 ? played.length : differs;
  [...played.slice(kept).map(() => "Backspace"), ...typed.slice(kept)].forEach(play);
  played = typed;
}

/** @param {HTMLInputElement} field */
function clear(field) {
  field.value = "";
  played = [];
}

/**
 * @param {Event} event
 * @param {HTMLInputElement} field
 */
function hear(event, field) {
  if (event.type === "input") {
    playChanges(field);
  } else if (event.type === "focus") {
    clear(field);
    Object.assign(field, { autocomplete: "off", spellcheck: false, enterKeyHint: "done" });
    field.setAttribute("autocorrect", "off");
  } else if (event instanceof KeyboardEvent && event.type === "keydown" && NAMED_KEYS.has(event.key)) {
    // The field reports that as a change.
    if (event.key === "Backspace" && field.value) {
      return;
    }
    event.preventDefault();
    clear(field);
    // The keyboard goes, so that the puzzle can be seen.
    if (event.key === "Enter" || event.key === "Escape") {
      showKeyboard(false);
    }
    play(event.key);
  }
}

export function passOnTyping() {
  addEventListener("pointerdown", ({ pointerType }) => (isByTouch = pointerType !== "mouse"), { capture: true });
  onTap(SHOW_KEYBOARD, () => {
    if (isByTouch) {
      showKeyboard(true);
      framesSinceTap = 0;
    }
  });
  const intercept = (/** @type {Event} */ event) => {
    if (event.target instanceof HTMLInputElement && event.target.id === HIDDEN_FIELD) {
      // The library would play some of them again.
      event.stopPropagation();
      hear(event, event.target);
    }
  };
  for (const type of [
    "focus",
    "input",
    "keydown",
    "keyup",
    "compositionstart",
    "compositionupdate",
    "compositionend",
  ]) {
    addEventListener(type, intercept, { capture: true });
  }
  // The library pastes too.
  addEventListener("paste", (event) => isKeyboardShown() && event.preventDefault());
  // It would also repeat the Backspace of a real keyboard.
  for (const type of ["keydown", "keyup"]) {
    document.querySelector("canvas")?.addEventListener(type, (event) => event.stopPropagation());
  }
}
