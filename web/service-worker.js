// Keeps one build of the site, for visits without a network. `web/build` fills in its folder and files.
//
// A newer build takes over only when no tab of the older is left, because those may yet start workers.

const APP = "@APP@";
const FILES = "@FILES@".split(" ");

/** A network that is slower than this to give the page is no better than none. */
const PATIENCE_MS = 4000;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SITE = worker.registration.scope;
/** `app/loading.js` puts the program in it. */
const CACHE = `hypertwist ${SITE}${APP}/`;
const PAGE = `${SITE}index.html`;

async function keepFiles() {
  const cache = await caches.open(CACHE);
  // A host may redirect the page's name to its folder, and a redirected response cannot be shown as a page.
  const page = await fetch(PAGE, { cache: "no-cache" });
  const text = await page.text();
  if (!text.includes(APP)) {
    throw new Error("the page is of another build");
  }
  await cache.put(PAGE, new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  const keep = async (/** @type {string} */ file) =>
    (await cache.match(`${APP}/${file}`)) ?? cache.add(`${APP}/${file}`);
  await Promise.all(FILES.map(keep));
}

async function dropOtherBuilds() {
  for (const name of await caches.keys()) {
    // Another copy of the site may lie in a folder of this one.
    if (name !== CACHE && name.replace(/app-\w+\/$/, "") === `hypertwist ${SITE}`) {
      await caches.delete(name);
    }
  }
  await worker.clients.claim();
}

/**
 * From the network if it answers, so that a new build shows at once.
 * @param {Request} request
 */
async function latestPage(request) {
  const kept = await caches.match(PAGE, { cacheName: CACHE });
  if (!kept) {
    return fetch(request);
  }
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  const fresh = fetch(request).then((response) => (response.status >= 500 ? kept : response));
  return Promise.race([fresh.catch(() => kept), late]);
}

/**
 * Of any build: the page may be newer than this script, and a build's files never change.
 * @param {Request} request
 */
async function keptFile(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keepFiles()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherBuilds()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if ([SITE, PAGE].includes(origin + pathname)) {
    event.respondWith(latestPage(event.request));
  } else if (event.request.url.startsWith(`${SITE}app-`)) {
    event.respondWith(keptFile(event.request));
  }
});
