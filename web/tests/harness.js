// What every test needs: the site, a browser, and the command line to check against.
//
// HYPERTWIST_SITE_FOLDER is what `web/build` wrote, and HYPERTWIST_PROGRAM the desktop's program. Screenshots go to
// HYPERTWIST_SCREENSHOTS, if that is set.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after } from "node:test";

import { LAPTOP, Player, launch, recordTexts } from "./player.js";
import { serve } from "./site.js";

function required(name) {
  assert.ok(process.env[name], `${name} is not set: web/test does that`);
  return process.env[name];
}

export const site = await serve(required("HYPERTWIST_SITE_FOLDER"));
const browser = await launch();
after(async () => {
  await browser.close();
  site.close();
});

/** On a laptop's screen. */
export const CONTINUE = [250, 365];
export const SAMPLES = new URL("../../tests/data/", import.meta.url);

/**
 * A browser that has never seen the site. The test fails if a page throws, or asks anything of another host.
 * @param {import("node:test").TestContext} test
 */
export async function newVisitor(test, device = LAPTOP) {
  const context = await browser.newContext({ ...device, permissions: ["clipboard-read", "clipboard-write"] });
  await context.addInitScript(recordTexts);
  const faults = [];
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => message.text().includes("panicked") && faults.push(message.text()));
  context.on("request", (request) => {
    if (!request.url().startsWith(site.address)) {
      faults.push(`a request for ${request.url()}`);
    }
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return context;
}

/** A visitor whose local storage has `files`, by their names, as earlier releases kept them, and any `otherKeys`. */
export function visitorWith(test, files, otherKeys = {}) {
  const entries = Object.entries(files).map(([name, text]) => [`hypertwist/${name}`, text]);
  const localStorage = [...entries, ...Object.entries(otherKeys)].map(([name, value]) => ({ name, value }));
  const origins = [{ origin: new URL(site.address).origin, localStorage }];
  return newVisitor(test, { ...LAPTOP, storageState: { cookies: [], origins } });
}

/** Opens a tab at the site's address and `fields`, and waits for `status`. */
export async function openTab(context, fields, status) {
  const player = new Player(await context.newPage());
  await player.page.goto(fields ? `${site.address}#${fields}` : site.address);
  await player.sees(status);
  return player;
}

export async function screenshot(player, name) {
  const folder = process.env.HYPERTWIST_SCREENSHOTS;
  return player.page.screenshot({ path: folder && join(folder, `${name}.png`), scale: "css" });
}

/** The texts of the stored files whose paths match. */
export function stored(player, pattern) {
  return player.page.evaluate(async (pattern) => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open("hypertwist"));
    const files = await result(database.transaction("files").objectStore("files").getAll());
    database.close();
    return files.filter(({ path }) => pattern.test(path)).map(({ text }) => text);
  }, pattern);
}

export const GAMES = /^hypertwist\/games\/.*\.ron$/;

/** The first line that the desktop's program prints. */
export function commandLine(...words) {
  return execFileSync(required("HYPERTWIST_PROGRAM"), words, { encoding: "utf8" }).split("\n")[0];
}
