// Keeps two tabs from writing to one game. A lock is a stored key that holds its tab's name.

import { listStored, readStored, removeStored, writeKey } from "./storage.js";

const TAB = `hypertwist tab ${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;

/**
 * @param {string} path
 * @returns {boolean | undefined} Whether this tab now holds it, unless there is no room for it.
 */
export function takeLock(path) {
  if (readStored(path) !== undefined) {
    return false;
  }
  return writeKey(path, TAB) ? undefined : true;
}

/** @param {(tab: string | undefined) => boolean} isGone */
function freeLocks(isGone) {
  for (const path of listStored("hypertwist")) {
    if (path.endsWith(".lock") && isGone(readStored(path))) {
      removeStored(path);
    }
  }
}

/**
 * Each tab holds a Web Lock under its name, which the browser frees however the tab ends. Without those, a crashed tab's
 * game only goes on in a new file.
 */
export async function freeAbandonedLocks() {
  addEventListener("pagehide", () => freeLocks((tab) => tab === TAB));
  try {
    await new Promise((isHeld, isRefused) => {
      navigator.locks.request(TAB, () => new Promise(() => isHeld(undefined))).catch(isRefused);
    });
    const { held = [] } = await navigator.locks.query();
    freeLocks((tab) => held.every(({ name }) => name !== tab));
  } catch {
    // They are offered only over HTTPS, and only where storage is allowed.
  }
}
