// Files and text on their way in and out: the picker, drops, downloads and the clipboard.

import { tell } from "./events.js";
import { OPEN_PICKER, onTap } from "./taps.js";

/** One more than the game takes, so that it can name the limit. */
const MOST_BYTES = 16 * 2 ** 20 + 1;

/** @type {Map<string, Uint8Array>} Files by their names, until the game reads them. */
const received = new Map();

/** @param {FileList | null | undefined} files */
async function receive(files) {
  const [file, another] = files ?? [];
  if (!file) {
    return;
  }
  if (another) {
    tell({ Error: `One file opens at a time, so only ${file.name} was taken.` });
  }
  try {
    received.set(file.name, new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()));
    tell({ File: file.name });
  } catch (error) {
    tell({ Error: `Cannot open ${file.name}: ${error}` });
  }
}

/** @param {string} name */
export function takeReceived(name) {
  const bytes = received.get(name);
  received.delete(name);
  return bytes;
}

/** @type {HTMLInputElement} It is not on the page, so without this it could be collected before a file is chosen. */
let picker;

/** The picker was opened by a tap that the game has yet to see. */
let isAhead = false;

function pickOnTap() {
  onTap(OPEN_PICKER, () => {
    openPicker();
    isAhead = true;
  });
  for (const type of ["keydown", "pointerdown"]) {
    addEventListener(type, () => (isAhead = false), { capture: true });
  }
}

export function pickFile() {
  if (!isAhead) {
    openPicker();
  }
  isAhead = false;
}

function openPicker() {
  picker = document.createElement("input");
  picker.type = "file";
  picker.onchange = () => receive(picker.files);
  picker.click();
}

/**
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function download(name, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} text */
export function writeClipboard(text) {
  navigator.clipboard.writeText(text).catch(() => {
    prompt("The browser would not copy this. Copy it from here:", text);
  });
}

export function readClipboard() {
  navigator.clipboard.readText().then(
    (text) => tell({ Clipboard: text }),
    () => {
      const text = prompt("The browser keeps its clipboard to itself. Paste here:");
      if (text) {
        tell({ Clipboard: text });
      }
    },
  );
}

/** @param {DataTransfer | null} data */
function takeIn(data) {
  if (data?.files.length) {
    receive(data.files);
    return undefined;
  }
  return data?.getData("text/plain");
}

export function listenForTransfers() {
  // Without HTTPS there is no clipboard, and the game's text fields would fail on that.
  if (!navigator.clipboard) {
    const refuse = () => Promise.reject(new Error("there is no clipboard"));
    Object.defineProperty(navigator, "clipboard", { value: { readText: refuse, writeText: refuse } });
  }
  pickOnTap();
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    const text = takeIn(event.dataTransfer);
    if (text) {
      tell({ Clipboard: text });
    }
  });
  addEventListener("paste", (event) => {
    const text = takeIn(event.clipboardData);
    if (text !== undefined) {
      tell({ PasteKey: text });
    }
  });
  addEventListener("copy", () => tell("CopyKey"));
}
