// Checks the browser, fetches the game and starts it.

import { isCovered, showFailure, showMessage } from "./cover.js";
import init from "./hypertwist.js";
import { useProgram } from "./jobs.js";
import { leaveKeysToBrowser } from "./keys.js";
import { fetchProgram, keepForOffline } from "./loading.js";
import { freeAbandonedLocks } from "./locks.js";
import { followAddress } from "./page.js";
import { mendEmulatedPixels } from "./pixels.js";
import { openStorage } from "./storage.js";
import { listenForTransfers } from "./transfer.js";
import { passOnTyping } from "./typing.js";

/** @returns {string | undefined} What this browser lacks, as a message. */
function missingFeature() {
  const context = document.createElement("canvas").getContext("webgl2");
  if (!context) {
    return (
      "Hypertwist needs WebGL2, which this browser does not offer. Switch on its hardware acceleration, or try a " +
      "recent Chrome, Edge, Firefox or Safari."
    );
  }
  context.getExtension("WEBGL_lose_context")?.loseContext();
  if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
    return "Hypertwist needs WebAssembly and a browser from 2023 or later.";
  }
  return undefined;
}

function watchForFailures() {
  // A failed allocation ends the program without a word, and so does a script that fails while the program calls it.
  const fail = (/** @type {unknown} */ error, /** @type {boolean} */ mayBeFatal) => {
    if (error instanceof WebAssembly.RuntimeError) {
      showFailure("The game has stopped. It may have run out of memory. Your last save is kept.");
    } else if (mayBeFatal && error instanceof Error && error.stack?.includes("wasm-function")) {
      showFailure(`The game has stopped. ${error}. Your last save is kept.`);
    }
  };
  addEventListener("error", ({ error }) => fail(error, true));
  addEventListener("unhandledrejection", ({ reason }) => fail(reason, isCovered()));
  document.querySelector("canvas")?.addEventListener("webglcontextlost", () => {
    showFailure("The browser has taken the game's graphics away. Your last save is kept.");
  });
  // A page that comes back from the browser's history has given up its locks, and other tabs may have moved on.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) {
      location.reload();
    }
  });
}

async function start() {
  const [program] = await Promise.all([fetchProgram(), openStorage(), freeAbandonedLocks(), mendEmulatedPixels()]);
  showMessage("Starting…");
  watchForFailures();
  leaveKeysToBrowser();
  passOnTyping();
  listenForTransfers();
  followAddress();
  useProgram(program);
  await init({ module_or_path: program });
  await keepForOffline();
}

document.body.dataset.isRunning = "";
const missing = missingFeature();
if (missing) {
  showFailure(missing);
} else {
  start().catch((error) => showFailure(`The game could not be loaded. ${error}`));
}
