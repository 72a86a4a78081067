// Fetches the program, and keeps the site for visits without a network.

import { showProgress } from "./cover.js";

// It is gzipped, under a name that no host will think to unpack or pack again.
const PROGRAM = new URL("hypertwist.bin", import.meta.url);

/** @type {Promise<void> | undefined} */
let stored;

/** @returns {Promise<WebAssembly.Module>} */
export async function fetchProgram() {
  const response = await fetch(PROGRAM);
  if (!response.ok || !response.body) {
    throw new Error(`The server answered ${response.status} for ${PROGRAM.pathname}.`);
  }
  const copy = response.clone();
  const total = Number(document.body.dataset.bytes);
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      received += chunk.length;
      showProgress(received / total);
      next.enqueue(chunk);
    },
  });
  const bytes = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  const program = await WebAssembly.compileStreaming(
    new Response(bytes, { headers: { "Content-Type": "application/wasm" } }),
  );
  stored = storeProgram(copy).catch(() => undefined);
  return program;
}

/**
 * Into the service worker's cache, so that it need not fetch the program a second time.
 * @param {Response} response
 */
async function storeProgram(response) {
  const cache = await caches.open(`hypertwist ${new URL(".", import.meta.url)}`);
  if (!(await cache.match(PROGRAM))) {
    await cache.put(PROGRAM, response);
  }
}

/** Where the browser has no service workers or no room, the game only needs a network next time too. */
export async function keepForOffline() {
  await stored;
  try {
    await navigator.serviceWorker.register(new URL("../service-worker.js", import.meta.url));
  } catch (error) {
    console.warn("The game will not work offline:", error);
  }
}
