// The page's address, and what a reload goes on with.

import { tell } from "./events.js";
import { readStored } from "./storage.js";

export { showGame as setStatus } from "./cover.js";

const GAME_ON_SHOW = "hypertwist game on show";

export function siteAddress() {
  return location.origin + location.pathname;
}

export function expectsTouch() {
  return matchMedia("(pointer: coarse)").matches;
}

export function followAddress() {
  const tellLink = () => {
    if (location.hash) {
      tell({ Link: location.href });
    }
  };
  addEventListener("hashchange", tellLink);
  tellLink();
  const game = location.hash ? undefined : rememberedGame();
  if (game) {
    tell({ Reloaded: game });
  }
}

/** @param {string} link */
export function showLink(link) {
  try {
    history.replaceState(null, "", link.slice(link.indexOf("#")).trim());
  } catch {
    // It is too long for an address.
    forgetLink();
  }
}

export function forgetLink() {
  if (location.hash) {
    history.replaceState(null, "", location.pathname + location.search);
  }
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
