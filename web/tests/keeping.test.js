import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { CONTINUE, GAMES, GAME_MENU, commandLine, newVisitor, openTab, screenshot, stored } from "./harness.js";

const EXPORT_PROGRESS = [90, 265];
const MUTE = [1182, 20];
const SAMPLES = new URL("../../tests/data/", import.meta.url);

async function download(player, start) {
  const [started] = await Promise.all([player.page.waitForEvent("download"), start()]);
  return started;
}

async function exportProgress(player) {
  await player.click(GAME_MENU);
  return readFile(await (await download(player, () => player.click(EXPORT_PROGRESS))).path(), "utf8");
}

async function pick(player, name, buffer) {
  const [chooser] = await Promise.all([player.page.waitForEvent("filechooser"), player.press("Control+o")]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer });
}

test("a game goes on after a reload and after a closed tab, in one file", async (t) => {
  const context = await newVisitor(t);
  const player = await openTab(context, "puzzle=3x3x3&scramble=F", /0 twists/);
  // A solved puzzle has no file until its first twist.
  await player.press("Shift+T", "r", "u", "ArrowUp");
  await player.page.reload();
  await player.sees(/3x3x3, 2 twists/);
  await player.press("l");
  await player.page.close();

  const later = await openTab(context, "", /Title/);
  await later.click(CONTINUE);
  await later.sees(/3x3x3, 3 twists/);
  await later.press("d");
  const games = await stored(later, GAMES);
  assert.equal(games.length, 1);
  assert.match(games[0], /history: "R U L D"/);
  assert.match((await stored(later, /^hypertwist\/settings/))[0], /replay_speed: 6/);
});

test("two tabs keep their own games, and each other's stars", async (t) => {
  const context = await newVisitor(t);
  const first = await openTab(context, "puzzle=3x3x3&scramble=F", /0 twists/);
  await first.press("r");
  const second = await openTab(context, "", /Title/);
  await second.click(CONTINUE);
  await second.sees(/1 twist/);
  await second.press("l", "d");
  await second.press("ArrowUp");
  await first.press("u");
  await first.click(MUTE);
  await second.page.reload();
  await second.sees(/3 twists/);
  const histories = (await stored(first, GAMES)).map((game) => game.match(/history: "(.*)"/)[1]);
  assert.deepEqual(histories.sort(), ["R L D", "R U"]);

  assert.match((await stored(first, /^hypertwist\/settings/))[0], /replay_speed: 6.*muted: true/s);

  for (const [player, level, keys] of [
    [first, "first-turn", ["r"]],
    [second, "letters", ["u", "u"]],
  ]) {
    await player.page.evaluate((level) => (location.hash = `level=${level}`), level);
    await player.sees(/Level:/);
    await player.press(...keys);
    await player.sees(/Level done/);
  }
  assert.match((await stored(second, /^hypertwist\/progress/))[0], /"first-turn".*"letters"/s);
});

test("full storage is reported, the game goes on, and it is saved once there is room", async (t) => {
  const player = await openTab(await newVisitor(t), "level=letters", /0 twists/);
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
  assert.match(await exportProgress(player), /"letters".*history: "U U"/s);

  await player.page.evaluate(() => localStorage.removeItem("filler 0"));
  await player.page.waitForFunction(() => localStorage.getItem("hypertwist/progress.ron")?.includes('"letters"'));
  await player.page.waitForFunction(() => Object.values(localStorage).some((text) => text.includes('history: "U U"')));
});

test("refused storage is reported, and progress can still be exported", async (t) => {
  const context = await newVisitor(t);
  await context.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      const get = () => {
        throw new DOMException("Access is denied", "SecurityError");
      };
      Object.defineProperty(window, name, { get });
    }
  });
  const player = await openTab(context, "level=letters", /0 twists/);
  await player.hears(/refuses to store/);
  await player.press("u", "u");
  await player.sees(/Level done/);
  assert.match(await exportProgress(player), /"letters": \(\s*stars: 3/);
});

test("files open by picker, drop and paste, and a download opens on the desktop", async (t) => {
  const player = await openTab(await newVisitor(t), "", /Title/);
  await pick(player, "<b>old.log", await readFile(new URL("sample.log", SAMPLES)));
  await player.hears(/Opened <b>old\.log/);
  const saved = await download(player, () => player.press("Control+s"));
  const stateOf = (path) => JSON.parse(commandLine("check", path, "--json")).state;
  assert.equal(stateOf(await saved.path()), stateOf(new URL("sample.log", SAMPLES).pathname));

  await player.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["// Puzzle: 4x4x4\nR\n// Solution\nU F"], "dropped.txt"));
    document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await player.sees(/4x4x4, 2 twists/);

  await player.page.evaluate(() => navigator.clipboard.writeText("L D B"));
  await player.press("Control+v");
  await player.sees(/4x4x4, 5 twists/);
  await player.press("Control+c");
  assert.match(await player.page.evaluate(() => navigator.clipboard.readText()), /U F L D B/);

  await pick(player, "huge.log", Buffer.alloc(17 * 2 ** 20, "R "));
  await player.hears(/huge\.log.*16 MiB/);
});

test("the picker outlives a garbage collection while its dialog is open", async (t) => {
  const player = await openTab(await newVisitor(t), "", /Title/);
  // Playwright's own file chooser would keep it alive.
  await player.page.evaluate(() => {
    HTMLInputElement.prototype.click = function () {
      window.picker = new WeakRef(this);
    };
  });
  await player.press("Control+o");
  await player.page.requestGC();
  assert.equal(await player.page.evaluate(() => window.picker.deref()?.type), "file");
});

test("one file brings a desktop's progress in, and takes it out again", async (t) => {
  const player = await openTab(await newVisitor(t), "", /Title/);
  await pick(player, "progress.ron", await readFile(new URL("backup-v1.ron", SAMPLES)));
  await player.hears(/2 new games/);
  await player.page.reload();
  await player.sees(/Title/);
  await player.click(CONTINUE);
  await player.sees(/3x3x3x3, 1 twist/);
  const exported = await exportProgress(player);
  for (const part of ['"first-turn"', "#Mine", "Colour-blind", 'id: "mine"', 'history: "R U"']) {
    assert.ok(exported.includes(part), part);
  }
});

test("an import that is too large for the storage brings the stars and the latest games", async (t) => {
  const sample = await readFile(new URL("backup-v1.ron", SAMPLES), "utf8");
  const game = (number) => `(saved_at: ${1000 - number}, text: "${number} ${"x".repeat(100_000)}"),`;
  const old = Array.from({ length: 80 }, (_, number) => game(number)).join("");
  const player = await openTab(await newVisitor(t), "", /Title/);
  await pick(player, "progress.ron", Buffer.from(sample.replace(/\],\s*\),\s*\)\s*$/, (end) => old + end)));
  await player.hears(/Not all of its games.*storage is full/);
  assert.match((await stored(player, /^hypertwist\/progress/))[0], /"first-turn"/);
  await player.click(CONTINUE);
  await player.sees(/3x3x3x3, 1 twist/);
});
