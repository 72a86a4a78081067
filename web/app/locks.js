// Keeps two tabs from writing to one game. A lock is a key of local storage that holds its tab's name.

import { tryLocal } from "./storage.js";

const TAB = `hypertwist tab ${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;

/**
 * @param {string} path
 * @returns {boolean | undefined} Whether this tab now holds it, unless local storage refuses.
 */
export function takeLock(path) {
  return tryLocal((storage) => {
    const isFree = storage.getItem(path) === null;
    if (isFree) {
      storage.setItem(path, TAB);
    }
    return isFree;
  });
}

/** @param {string} path */
export function freeLock(path) {
  tryLocal((storage) => storage.removeItem(path));
}

/** @param {(tab: string) => boolean} isGone */
function freeLocks(isGone) {
  for (const [path, tab] of tryLocal(Object.entries) ?? []) {
    if (path.startsWith("hypertwist/") && path.endsWith(".lock") && isGone(tab)) {
      freeLock(path);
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
