import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { GAMES, commandLine, newVisitor, openTab, screenshot, stored, visitorWith } from "./harness.js";
import { PHONE } from "./player.js";

function mixed(puzzle) {
  return new URLSearchParams({ puzzle, scramble: commandLine("scramble", "--puzzle", puzzle, "--seed", "5") });
}

test("a newcomer finishes the first level by mouse", async (t) => {
  const player = await openTab(await newVisitor(t), "", /Title/);
  await screenshot(player, "title");
  await player.click([250, 298]);
  await player.sees(/Map/);
  await player.click([138, 320]);
  await player.sees(/3x3x3, 0 twists\. Level: Your first turn/);
  await player.dragMouse([805, 460], [805, 380]);
  await player.sees(/1 twist\. Solved\. Level done/);
  await screenshot(player, "level-by-mouse");
  assert.match((await stored(player, /^hypertwist\/progress\.ron$/))[0], /"first-turn": \(\s*stars: 3/);
});

test("a worker finds several crosses, and a click plays one", async (t) => {
  const player = await openTab(await newVisitor(t), mixed("3x3x3x3").toString(), /3x3x3x3, 0 twists/);
  const [goalTab, stage, find, firstAnswer] = [
    [627, 21],
    [1075, 141],
    [997, 357],
    [1100, 420],
  ];
  await player.click(goalTab);
  await player.click(stage);
  await player.click(find);
  // Nothing on the page tells when the answers are in.
  for (let tries = 0; tries < 200 && /, 0 twists/.test(await player.text("status")); tries++) {
    await player.click(firstAnswer);
  }
  await player.sees(/3x3x3x3, [4-9] twists/);
  await screenshot(player, "crosses");
});

test("on a phone, fingers finish a cube's level and a hypercube's", async (t) => {
  const player = await openTab(await newVisitor(t, PHONE), "", /Title/);
  await player.tap([195, 540]);
  await player.sees(/Map/);
  await screenshot(player, "phone-map");
  await player.tap([195, 812]);
  await player.sees(/Your first turn/);
  await player.swipe([
    [
      [185, 340],
      [185, 260],
    ],
  ]);
  await player.sees(/1 twist\. Solved/);
  await screenshot(player, "phone-level");

  await player.page.evaluate(() => (location.hash = "level=inner-cell"));
  await player.sees(/3x3x3x3, 0 twists/);
  const [anticlockwise, clockwise, undo, innerFront] = [
    [60, 451],
    [145, 451],
    [45, 62],
    [177, 260],
  ];
  await player.tap(anticlockwise);
  await player.tap(innerFront);
  await player.sees(/1 twist\. Level:/);
  await player.tap(undo);
  await player.sees(/0 twists/);
  await player.tap(clockwise);
  await screenshot(player, "phone-hypercube");
  await player.tap(innerFront);
  await player.sees(/1 twist\. Solved/);
});

test("fingers orbit, pinch and roll through the fourth dimension, and twist nothing", async (t) => {
  const player = await openTab(await newVisitor(t, PHONE), "puzzle=3x3x3x3", /Solved/);
  const puzzle = () => player.page.screenshot({ clip: { x: 0, y: 150, width: 390, height: 400 }, scale: "css" });
  const isMovedBy = async (fingers) => {
    const before = await puzzle();
    await player.swipe(fingers);
    return !before.equals(await puzzle());
  };
  assert.ok(
    !(await isMovedBy([
      [
        [20, 130],
        [20, 130],
      ],
    ])),
  );
  assert.ok(
    await isMovedBy([
      [
        [20, 130],
        [90, 150],
      ],
    ]),
  );
  assert.ok(
    await isMovedBy([
      [
        [170, 380],
        [150, 380],
      ],
      [
        [220, 380],
        [240, 380],
      ],
    ]),
  );
  await player.tap([280, 715]);
  assert.ok(
    await isMovedBy([
      [
        [20, 130],
        [120, 130],
      ],
    ]),
  );
  await screenshot(player, "phone-rolled");
  assert.match(await player.text("status"), /0 twists\. Solved/);
});

test("a cold page solves a 3x3x3x3 in a worker, in 130 twists or fewer", async (t) => {
  const player = await openTab(await newVisitor(t), mixed("3x3x3x3"), /0 twists\.$/);
  // Counted as they start, because a worker that has grown large is ended after its job.
  let workers = 0;
  player.page.on("worker", () => workers++);
  await player.press("Control+Enter");
  await player.hears(/Found a solution/);
  assert.equal(workers, 1);
  await screenshot(player, "solution");
  await player.press("End");
  await player.sees(/Solved/);
  const twists = Number((await player.text("status")).match(/(\d+) twists/)[1]);
  assert.ok(twists <= 130, `${twists} twists`);
});

test("a search that is cancelled ends its worker, and the game goes on", async (t) => {
  const context = await visitorWith(t, { "settings.ron": "(version: 3, contents: (solve_seconds: 600))" });
  const player = await openTab(context, mixed("4x4x4"), /0 twists/);
  const started = player.page.waitForEvent("worker");
  await player.press("Control+Enter");
  const ended = (await started).waitForEvent("close");
  await player.press("r");
  await player.hears(/search was dropped/);
  await ended;

  // Enter takes the best so far, once there is one.
  await player.press("Control+Enter");
  while (!/Found/.test((await player.heard()).join())) {
    await player.press("Enter");
  }
  await player.press("End");
  await player.sees(/Solved/);
});

test("hints lead through a drill, and the next problem comes", async (t) => {
  const player = await openTab(await newVisitor(t), "level=cross-drill", /0 twists/);
  while (!/Level done/.test(await player.text("status"))) {
    await player.press("h");
  }
  // Enter goes on only once the last twist has stopped moving.
  while (/Level done/.test(await player.text("status"))) {
    await player.press("Enter");
  }
  await player.sees(/0 twists\. Level:/);
});

test("a seed gives the desktop's scramble", async (t) => {
  const player = await openTab(await newVisitor(t), "puzzle=3x3x3", /Solved/);
  for (const puzzle of ["3x3x3", "4x4x4", "2x2x2x2", "9x9x9x9"]) {
    await player.page.evaluate((puzzle) => (location.hash = `puzzle=${puzzle}`), puzzle);
    await player.sees(new RegExp(`^${puzzle}, 0 twists. Solved`));
    await player.press("Shift+N");
    await player.sees(/0 twists\.$/);
    const [seed] = (await player.heard()).findLast((text) => text.includes("seed")).match(/\d+/);
    const scramble = commandLine("scramble", "--puzzle", puzzle, "--seed", seed);
    assert.ok(
      (await stored(player, GAMES)).some((game) => game.includes(`"${scramble}"`)),
      `${puzzle}, seed ${seed}`,
    );
  }
});

test("the Lab runs a race, and its figures download", async (t) => {
  const player = await openTab(await newVisitor(t), "", /Title/);
  await player.click([250, 497]);
  await player.sees(/Lab/);
  await player.click([1100, 150]);
  let download;
  player.page.on("download", (started) => (download = started));
  // The button comes when the race is over.
  while (!download) {
    await player.click([1020, 340]);
  }
  await screenshot(player, "lab");
  const rows = (await readFile(await download.path(), "utf8")).trim().split("\n").slice(1);
  assert.deepEqual(
    rows.map((row) => row.split(",")[4]),
    ["1", "1", "1", "1"],
  );
});
