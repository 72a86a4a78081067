// The browser's storage: its size, its earlier form, and what happens when it fails.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { CONTINUE, GAMES, SAMPLES, newVisitor, openTab, screenshot, site, stored, visitorWith } from "./harness.js";

const PROGRESS = /^hypertwist\/progress\.ron$/;

const sample = (name) => readFile(new URL(name, SAMPLES), "utf8");

/** For a page as it starts: while `window.isFull`, nothing can be put in the database. */
function fillDatabase() {
  window.isFull = true;
  const transaction = IDBDatabase.prototype.transaction;
  IDBDatabase.prototype.transaction = function (name, mode) {
    if (window.isFull && mode === "readwrite") {
      throw new DOMException("No room", "QuotaExceededError");
    }
    return transaction.call(this, name, mode);
  };
}

test("what an earlier release kept in local storage opens whole, and leaves it", async (t) => {
  const files = {
    "progress.ron": await sample("progress-v3.ron"),
    "macros.ron": await sample("macros-v1.ron"),
    "levels/mine.ron": await sample("level-v2.ron"),
    "games/a.ron": await sample("save-v2.ron"),
  };
  const context = await visitorWith(t, files, { "date of hypertwist/games/a.ron": "1700000000000" });
  const player = await openTab(context, "", /Title/);
  for (const [name, text] of Object.entries(files)) {
    assert.deepEqual(await stored(player, new RegExp(`^hypertwist/${name}$`)), [text]);
  }
  assert.ok((await player.page.evaluate(() => JSON.stringify(localStorage))).length < 300);
  await player.page.reload();
  await player.sees(/Title/);
  await player.click(CONTINUE);
  await player.sees(/3x3x3, 2 twists/);
  assert.match(await player.exportProgress(), /"first-turn".*lucky.*Three edges.*sample-drill/s);
});

test("more games than local storage could hold are kept, and so are the stars after them", async (t) => {
  const game = (number) => `(saved_at: ${1000 - number}, text: "${number} ${"x".repeat(100_000)}"),`;
  const old = Array.from({ length: 120 }, (_, number) => game(number)).join("");
  const backup = (await sample("backup-v1.ron")).replace(/\],\s*\),\s*\)\s*$/, (end) => old + end);
  const context = await newVisitor(t);
  const player = await openTab(context, "", /Title/);
  await player.pick("progress.ron", Buffer.from(backup));
  await player.hears(/122 new games/);
  await player.page.evaluate(() => (location.hash = "level=letters"));
  await player.sees(/Level:/);
  await player.press("u", "u");
  await player.sees(/Level done/);
  assert.equal((await stored(player, GAMES)).length, 123);
  assert.match((await stored(player, PROGRESS))[0], /"first-turn".*"letters"/s);
  assert.doesNotMatch((await player.heard()).join(), /not being saved/);
});

test("a twist that the database never got comes back after the tab has closed", async (t) => {
  const context = await newVisitor(t);
  const player = await openTab(context, "puzzle=3x3x3&scramble=F", /0 twists/);
  await player.page.evaluate(fillDatabase);
  await player.press("r", "u");
  await player.page.close();

  const later = await openTab(context, "", /Title/);
  assert.match((await stored(later, GAMES))[0], /history: "R U"/);
});

test("full storage is reported, the game goes on, and it is saved once there is room", async (t) => {
  const player = await openTab(await newVisitor(t), "level=letters", /0 twists/);
  await player.page.evaluate(fillDatabase);
  await player.page.evaluate(() => {
    for (let size = 2 ** 22, number = 0; size >= 1; number++) {
      try {
        localStorage.setItem(`filler ${number}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await player.press("u");
  await player.hears(/not being saved.*storage is full/);
  await player.press("u");
  await player.sees(/Level done/);
  await screenshot(player, "storage-full");
  assert.match(await player.exportProgress(), /"letters".*history: "U U"/s);

  await player.page.evaluate(() => (window.isFull = false));
  while (!/history: "U U".*"letters": /s.test((await stored(player, /./)).join())) {
    await player.settle();
  }
  await player.sees(/^(?!.*not being saved)/, "notice");
});

test("refused storage is reported, and progress can still be exported", async (t) => {
  const context = await newVisitor(t);
  await context.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
      const get = () => {
        throw new DOMException("Access is denied", "SecurityError");
      };
      Object.defineProperty(window, name, { get });
    }
  });
  const player = await openTab(context, "level=letters", /0 twists/);
  await player.hears(/refuses the game its storage/);
  await player.press("u", "u");
  await player.sees(/Level done/);
  assert.match(await player.exportProgress(), /"letters": \(\s*stars: 3/);
});

test("the game asks to be kept, and offers the export where that is refused", async (t) => {
  const offeredExport = [1060, 680];
  for (const isGranted of [false, true]) {
    const context = await newVisitor(t);
    await context.addInitScript((isGranted) => {
      (window.StorageManager?.prototype ?? {}).persist = async () => {
        window.wasAsked = true;
        return isGranted;
      };
    }, isGranted);
    const player = await openTab(context, "", /Title/);
    await player.page.evaluate(() => (location.hash = "level=first-turn"));
    await player.sees(/Level:/);
    await player.press("r");
    await player.sees(/Level done/);
    assert.ok(await player.page.evaluate(() => window.wasAsked));
    await player.page.goBack();
    await player.sees(/Title/);
    await screenshot(player, isGranted ? "no-export-offer" : "export-offer");
    await player.click(offeredExport);
    assert.equal(/hypertwist-progress/.test((await player.heard()).join()), !isGranted);
  }
});

test("the site can be installed", async (t) => {
  const { page } = await openTab(await newVisitor(t), "", /Title/);
  const session = await page.context().newCDPSession(page);
  const { errors, manifest } = await session.send("Page.getAppManifest");
  assert.deepEqual([errors, manifest.startUrl, manifest.display], [[], site.address, "kStandalone"]);
  for (const { url, sizes } of manifest.icons) {
    const png = await (await page.request.get(url)).body();
    assert.equal(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`, sizes);
  }
});
