// The player's files, in local storage: a key for each, by its path, that holds the text of the desktop's file.
//
// Local storage is written before the call returns, so a closed tab loses nothing, and all tabs see the same.

/** Before a path, it makes the key of that file's date. */
const DATE = "date of ";

/** Stands in where the browser refuses all storage. */
const memory = new Map();
let lastDate = 0;

/** @returns {Storage | undefined} */
function local() {
  try {
    return localStorage ?? undefined;
  } catch {
    return undefined;
  }
}

export function isStorageRefused() {
  return !local();
}

/**
 * @param {string} path
 * @returns {string | undefined}
 */
export function readStored(path) {
  return local()?.getItem(path) ?? memory.get(path);
}

/**
 * @param {string} key
 * @param {string} text
 * @returns {string | undefined} The cause of a failure.
 */
export function writeKey(key, text) {
  const storage = local();
  try {
    if (storage) {
      storage.setItem(key, text);
    } else {
      memory.set(key, text);
    }
    return undefined;
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    return isFull
      ? "the browser's storage is full (Recent games can delete old ones)"
      : `the browser refused to store it (${error})`;
  }
}

/**
 * @param {string} path
 * @param {string} text
 * @returns {string | undefined} The cause of a failure.
 */
export function writeStored(path, text) {
  const failure = writeKey(path, text);
  if (!failure) {
    // Two files of one frame must still have an order.
    lastDate = Math.max(Date.now(), lastDate + 1);
    setDate(path, lastDate);
  }
  return failure;
}

/** @param {string} path */
export function removeStored(path) {
  for (const key of [path, DATE + path]) {
    local()?.removeItem(key);
    memory.delete(key);
  }
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
export function listStored(folder) {
  return [...Object.keys(local() ?? {}), ...memory.keys()].filter((key) => key.startsWith(`${folder}/`));
}

/**
 * @param {string} path
 * @returns {number} In milliseconds since 1970.
 */
export function dateOf(path) {
  return Number(readStored(DATE + path)) || 0;
}

/**
 * @param {string} path
 * @param {number} milliseconds
 */
export function setDate(path, milliseconds) {
  writeKey(DATE + path, String(milliseconds));
}
