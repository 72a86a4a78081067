import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { CONTINUE, GAMES, SAMPLES, commandLine, newVisitor, openTab, screenshot, stored } from "./harness.js";

const MUTE = [1182, 20];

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

test("files open by picker, drop and paste, and a download opens on the desktop", async (t) => {
  const player = await openTab(await newVisitor(t), "", /Title/);
  await player.pick("<b>old.log", await readFile(new URL("sample.log", SAMPLES)));
  await player.hears(/Opened <b>old\.log/);
  const saved = await player.download(() => player.press("Control+s"));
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

  await player.pick("huge.log", Buffer.alloc(17 * 2 ** 20, "R "));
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
  await player.pick("progress.ron", await readFile(new URL("backup-v1.ron", SAMPLES)));
  await player.hears(/2 new games/);
  await player.page.reload();
  await player.sees(/Title/);
  await player.click(CONTINUE);
  await player.sees(/3x3x3x3, 1 twist/);
  const exported = await player.exportProgress();
  for (const part of ['"first-turn"', "#Mine", "Colour-blind", 'id: "mine"', 'history: "R U"']) {
    assert.ok(exported.includes(part), part);
  }
});

test("a painting outlasts Undo and a reload", async (t) => {
  const player = await openTab(await newVisitor(t), "puzzle=3x3x3&scramble=F", /0 twists/);
  const [tools, netTab, paint, blank, sticker] = [
    [1095, 20],
    [1090, 68],
    [1030, 118],
    [680, 552],
    [565, 200],
  ];
  const painting = async () => (await stored(player, /paintings/))[0].match(/stickers: "(.*?)"/)[1];
  await player.press("r", "Shift+T");
  for (const at of [tools, netTab, paint, blank, sticker]) {
    await player.click(at);
  }
  await screenshot(player, "painting");
  assert.equal((await painting()).replaceAll("?", ""), "UURFDLB");
  await player.press("Control+z", "Control+z");
  assert.doesNotMatch(await painting(), /\?/);
  await player.press("Control+y");
  await player.page.reload();
  await player.sees(/3x3x3, 0 twists/);
  // In one leap, from the first of the top face's stickers to the third.
  await player.page.mouse.move(515, 110);
  await player.page.mouse.down();
  await player.settle();
  await player.page.mouse.move(612, 110);
  await player.settle();
  assert.match(await painting(), /^UUU\?U\?+R/);
});

test("Back and Forward go from screen to screen, and a won level is still won after a reload", async (t) => {
  const player = await openTab(await newVisitor(t), "", /Title/);
  await player.click([250, 298]);
  await player.sees(/Map/);
  await player.click([138, 320]);
  await player.sees(/Your first turn/);
  await player.press("r");
  await player.sees(/Level done/);
  for (const [go, status] of [
    ["goBack", /Map/],
    ["reload", /Map/],
    ["goBack", /Title/],
    ["goForward", /Map/],
    ["goForward", /Level done/],
    ["reload", /Level done/],
  ]) {
    await player.page[go]();
    await player.sees(status);
  }
  await screenshot(player, "won-after-reload");
  await player.press("Enter");
  await player.sees(/0 twists\. Level:/);
});
