// The page's address and history, and what a reload goes on with.

import { tell } from "./events.js";
import { readStored } from "./storage.js";

export { showGame as setStatus } from "./cover.js";

const GAME_ON_SHOW = "hypertwist game on show";
const PLAYING = "Playing";

/** @type {string | undefined} The one that the game has on show, once it has said. */
let screen;
/** What the address has after the site's, while the game on show is a link's. */
let fields = "";

export function siteAddress() {
  return location.origin + location.pathname;
}

export function expectsTouch() {
  return matchMedia("(pointer: coarse)").matches;
}

export function followAddress() {
  addEventListener("popstate", () => {
    const wanted = history.state?.screen;
    if (wanted && screen && wanted !== screen) {
      // The game in hand stays, whichever link this entry once had.
      setFields(fields);
      tell({ Screen: wanted });
    } else {
      openLink();
    }
  });
  const before = history.state?.screen;
  const game = rememberedGame();
  if (location.hash) {
    openLink();
  } else if (game) {
    tell({ Reloaded: game });
  } else if (before && before !== PLAYING) {
    tell({ Screen: before });
  }
}

function openLink() {
  if (location.hash) {
    history.replaceState({ screen: PLAYING }, "");
    tell({ Link: location.href });
  }
}

/** @param {string} name */
export function showScreen(name) {
  if (history.state?.screen !== name) {
    history[screen ? "pushState" : "replaceState"]({ screen: name }, "");
  }
  screen = name;
}

/** @param {string} text */
function setFields(text) {
  fields = text;
  if (location.hash !== text) {
    history.replaceState(history.state, "", location.pathname + location.search + text);
  }
}

/** @param {string} link */
export function showLink(link) {
  try {
    setFields(link.slice(link.indexOf("#")).trim());
  } catch {
    // It is too long for an address.
    forgetLink();
  }
}

export function forgetLink() {
  setFields("");
}

/** @param {string | undefined} path */
export function rememberGame(path) {
  try {
    sessionStorage.setItem(GAME_ON_SHOW, path ?? "");
  } catch {
    // Then a reload leads to the title screen.
  }
}

function rememberedGame() {
  try {
    const path = sessionStorage.getItem(GAME_ON_SHOW);
    return path && readStored(path) !== undefined ? path : undefined;
  } catch {
    return undefined;
  }
}
