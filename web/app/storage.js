// The player's files, each under its path, with the text of the desktop's file.
//
// They lie in IndexedDB, which has room for years of play, but answers late. So the game reads a copy in memory, and a
// change also goes to a journal in local storage, which is written before the call returns. A closed tab loses nothing:
// the next one finishes its journal.

import { tell } from "./events.js";

/**
 * `text` is missing for a deletion. `date` is the file's, in milliseconds since 1970, and `stamp` orders its changes.
 * @typedef {{path: string, text?: string, date: number, stamp: number}} Change
 */

const FILES = "files";
/** Before a path, it makes the key of that file's change in the journal. */
const JOURNAL = "hypertwist journal ";
/** Earlier builds kept each file in local storage, under its path, and its date under this and its path. */
const OLD_DATE = "date of ";
/** A cached earlier build leaves a file of this version alone. Without one, it would begin the progress anew. */
const MOVED = "(version: 999)";
const SMALL_FILES = ["progress", "settings", "macros"].map((name) => `hypertwist/${name}.ron`);
const RETRY_MS = 5000;
/** Safari may never answer a request to open the database. */
const PATIENCE_MS = 5000;

/** @type {Map<string, Change>} The latest change of each file. */
const files = new Map();
/** @type {BroadcastChannel} Not made at once, because workers load this script too. */
let otherTabs;
/** @type {Promise<IDBDatabase> | undefined} */
let database;
/** Nothing may be written over files that could not be read. */
let isRefused = false;
/** @type {Set<string>} The files whose latest change is only in memory. */
const unsaved = new Set();
let isPersistent = false;
let hasAskedToPersist = false;
let lastStamp = 0;

/**
 * Runs `use` on local storage, which may be refused or full.
 * @template T
 * @param {(storage: Storage) => T} use
 * @returns {T | undefined}
 */
export function tryLocal(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/**
 * Runs `work` in a transaction, and gives its request's result once that has been committed.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} work
 * @returns {Promise<T>}
 */
async function transact(mode, work) {
  database ??= new Promise((resolve, reject) => {
    const opening = indexedDB.open("hypertwist", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(FILES, { keyPath: "path" });
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
    setTimeout(reject, PATIENCE_MS, new Error("it does not answer"));
  });
  try {
    const transaction = (await database).transaction(FILES, mode);
    const request = work(transaction.objectStore(FILES));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    // Safari may have dropped the connection.
    database = undefined;
    throw error;
  }
}

/** @param {Change | undefined} change Taken in, unless a later one is known. */
function learn(change) {
  if (change && change.stamp >= (files.get(change.path)?.stamp ?? 0)) {
    files.set(change.path, change);
  }
}

/**
 * @param {string} path
 * @returns {Change | undefined}
 */
function inJournal(path) {
  return tryLocal((storage) => JSON.parse(storage.getItem(JOURNAL + path) ?? "null")) ?? undefined;
}

/**
 * @param {string} path
 * @returns {Change | undefined}
 */
function inOldStorage(path) {
  const text = tryLocal((storage) => storage.getItem(path));
  if (!path.startsWith("hypertwist/") || path.endsWith(".lock") || typeof text !== "string" || text === MOVED) {
    return undefined;
  }
  const date = Number(tryLocal((storage) => storage.getItem(OLD_DATE + path))) || Date.now();
  return { path, text, date, stamp: date };
}

/**
 * Puts `change` in the database, and then takes it out of local storage. It keeps trying.
 * @param {Change} change
 */
async function commit(change) {
  const { path, text, stamp } = change;
  try {
    await transact("readwrite", (store) => {
      const stored = store.get(path);
      stored.onsuccess = () => {
        if (stamp >= (stored.result?.stamp ?? 0)) {
          return text === undefined ? store.delete(path) : store.put(change);
        }
      };
      return stored;
    });
  } catch (error) {
    setTimeout(() => files.get(path)?.stamp === stamp && commit(change), RETRY_MS);
    const isOnlyInMemory = (inJournal(path) ?? inOldStorage(path))?.text !== files.get(path)?.text;
    if (isOnlyInMemory && !unsaved.has(path) && unsaved.add(path).size === 1) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      const cause = isFull ? "the browser's storage is full" : `the browser refuses (${error})`;
      tell({ Storage: `Your play is not being saved: ${cause}. The game keeps trying, and Export progress works.` });
    }
    return;
  }
  if (unsaved.delete(path) && unsaved.size === 0) {
    tell({ Storage: null });
  }
  tryLocal((storage) => {
    if ((inJournal(path)?.stamp ?? 0) <= stamp) {
      storage.removeItem(JOURNAL + path);
    }
    storage.removeItem(OLD_DATE + path);
    storage.removeItem(path);
    markAsMoved(storage);
  });
}

/** @param {Storage} storage */
function markAsMoved(storage) {
  for (const path of SMALL_FILES.filter((path) => storage.getItem(path) === null)) {
    storage.setItem(path, MOVED);
  }
}

/** Reads every file, and finishes what closed tabs and earlier builds have left in local storage. */
export async function openStorage() {
  otherTabs = new BroadcastChannel("hypertwist files");
  otherTabs.onmessage = ({ data }) => learn(data);
  // Before the database: a change leaves the journal only once it is there.
  const keys = tryLocal(Object.keys) ?? [];
  const left = keys.map((key) => (key.startsWith(JOURNAL) ? inJournal(key.slice(JOURNAL.length)) : inOldStorage(key)));
  try {
    const readAll = () => transact("readonly", (store) => store.getAll());
    (await readAll().catch(readAll)).forEach(learn);
  } catch {
    isRefused = true;
  }
  left.forEach(learn);
  if (isRefused) {
    tell({
      Storage:
        "This browser refuses the game its storage, so your stars end with this tab. Reload to try again. " +
        "Export progress, in the menu, keeps them in a file.",
    });
    return;
  }
  await Promise.all(left.map((change) => change && commit(files.get(change.path) ?? change)));
  tryLocal(markAsMoved);
  isPersistent = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}

/** Firefox puts the question to the player, so it waits until they have played. */
function askToPersist() {
  if (!isPersistent && !hasAskedToPersist && navigator.userActivation?.hasBeenActive !== false) {
    hasAskedToPersist = true;
    navigator.storage?.persist?.().then((isGranted) => (isPersistent = isGranted), console.warn);
  }
}

export function mayBeCleared() {
  return !isPersistent;
}

/**
 * @param {string} path
 * @param {string | undefined} text
 * @param {number} [date]
 */
function change(path, text, date) {
  // Two changes of one frame must still have an order, and so must those after the clock was set back.
  lastStamp = Math.max(Date.now(), lastStamp + 1, (files.get(path)?.stamp ?? 0) + 1);
  const made = { path, text, date: date ?? lastStamp, stamp: lastStamp };
  files.set(path, made);
  // A game's file has a name of its own, so it cannot replace one that was not read.
  if (!isRefused || path.startsWith("hypertwist/games/")) {
    tryLocal((storage) => storage.setItem(JOURNAL + path, JSON.stringify(made)));
  }
  if (!isRefused) {
    otherTabs.postMessage(made);
    commit(made);
    askToPersist();
  }
}

/**
 * @param {string} path
 * @returns {string | undefined}
 */
export function readStored(path) {
  // Another tab's message may still be on its way.
  learn(inJournal(path));
  return files.get(path)?.text;
}

/**
 * @param {string} path
 * @param {string} text
 */
export function writeStored(path, text) {
  change(path, text);
}

/** @param {string} path */
export function removeStored(path) {
  change(path, undefined);
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
export function listStored(folder) {
  const isInside = (/** @type {string} */ path) =>
    path.startsWith(`${folder}/`) && !path.includes("/", folder.length + 1);
  return [...files.values()].filter(({ path, text }) => text !== undefined && isInside(path)).map(({ path }) => path);
}

/**
 * @param {string} path
 * @returns {number} In milliseconds since 1970.
 */
export function dateOf(path) {
  return files.get(path)?.date ?? 0;
}

/**
 * @param {string} path
 * @param {number} milliseconds
 */
export function setDate(path, milliseconds) {
  change(path, readStored(path), milliseconds);
}
