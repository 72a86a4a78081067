import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { GAMES, commandLine, newVisitor, openTab, screenshot, stored, visitorWith } from "./harness.js";
import { PHONE } from "./player.js";

test("one hand holds a cell and the other turns it, with no pause between the keys", async (t) => {
  const player = await openTab(await newVisitor(t), "puzzle=3x3x3x3&scramble=FO", /0 twists/);
  await player.press("Backslash", "Shift+Backslash");
  for (let round = 0; round < 10; round++) {
    // In the usual keys of a browser, V and K are shortcuts.
    for (const chord of ["f+i", "v+k", "Alt+e+j"]) {
      await player.page.keyboard.press(chord);
    }
  }
  await player.sees(/30 twists/);
  // H lies beside J, and Shift+N would scramble.
  await player.press("h", "h", "h", "h", "Shift+N");
  assert.match((await stored(player, GAMES))[0], /hints_used: 0/);
  await screenshot(player, "keyboard");
  assert.match((await stored(player, GAMES))[0], /history: "(RO OR 2UO ?){10}"/);
});

test("a worker reviews a solve, and its advice leads to a drill", async (t) => {
  const scramble = commandLine("scramble", "--puzzle", "3x3x3x3", "--twists", "30", "--seed", "5");
  const link = new URLSearchParams({ puzzle: "3x3x3x3", scramble, twists: `(${scramble})'` });
  const player = await openTab(await newVisitor(t), link, /Solved/);
  await player.press("Shift+V");
  // The button comes when every stage has been searched.
  for (let tries = 0; tries < 100 && !/Level:/.test(await player.text("status")); tries++) {
    await screenshot(player, "review");
    await player.click([1040, 412]);
  }
  await player.sees(/0 twists\. Level:/);
});

test("on a phone, a tap on the review's plot goes there, and a swipe does not", async (t) => {
  const scramble = commandLine("scramble", "--puzzle", "3x3x3", "--seed", "5");
  const link = new URLSearchParams({ puzzle: "3x3x3", scramble, twists: `(${scramble})'` });
  const player = await openTab(await newVisitor(t, PHONE), link, /Solved/);
  const review = [340, 820];
  await player.tap(review);
  // The plot comes when the stages have been found.
  for (let tries = 0; tries < 100 && /Solved/.test(await player.text("status")); tries++) {
    await player.tap([200, 650]);
  }
  const tapped = await player.text("status");
  assert.doesNotMatch(tapped, /Solved/);
  const [onPlot, abovePlot] = [
    [110, 650],
    [110, 500],
  ];
  await player.swipe([[onPlot, abovePlot]]);
  await screenshot(player, "phone-review");
  assert.equal(await player.text("status"), tapped);
});

test("the times download as CSV, in which a note stays text", async (t) => {
  const solve = `(puzzle: "3x3x3", milliseconds: 9000, twists: 50, assisted: false, note: "=1+1")`;
  const context = await visitorWith(t, { "progress.ron": `(version: 3, contents: (solves: [${solve}]))` });
  const player = await openTab(context, "puzzle=3x3x3", /Solved/);
  const [tools, times, exportAsCsv] = [
    [1095, 20],
    [1135, 68],
    [1195, 148],
  ];
  await player.click(tools);
  await player.click(times);
  await screenshot(player, "times");
  const download = player.page.waitForEvent("download");
  await player.click(exportAsCsv);
  assert.match(await readFile(await (await download).path(), "utf8"), /\n3x3x3,,9\.000,50,false,false,'=1\+1,\n/);
});
