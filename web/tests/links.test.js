import assert from "node:assert/strict";
import { test } from "node:test";

import { CONTINUE, GAMES, commandLine, newVisitor, openTab, screenshot, site, stored } from "./harness.js";
import { GAME_MENU, PHONE } from "./player.js";

const COPY_LINK = [70, 197];
const TO_POSITION = [285, 197];
const TO_SOLVE = [285, 231];
const TO_LEVEL = [285, 265];

async function copyLink(player, choice) {
  for (const at of [GAME_MENU, COPY_LINK, choice]) {
    await player.click(at);
  }
  return player.page.evaluate(() => navigator.clipboard.readText());
}

async function follow(player, fields) {
  await player.page.goto(`${site.address}#${fields}`);
}

test("a link to a solve opens solved, and replays", async (t) => {
  const player = await openTab(await newVisitor(t), "puzzle=3x3x3x3&scramble=RO+UF&twists=UB+RI", /Solved/);
  assert.equal(await player.text("status"), "3x3x3x3, 2 twists. Solved.");
  await screenshot(player, "good-link");
  await player.click([70, 110]);
  await player.sees(/2 twists\. Solved/);
  assert.ok((await player.heard("status")).includes("3x3x3x3, 0 twists."));
});

test("copied links open the same on the command line and in another browser", async (t) => {
  const player = await openTab(await newVisitor(t), "level=letters", /0 twists/);
  await player.press("r", "Shift+F");
  const [position, solve, level] = [
    await copyLink(player, TO_POSITION),
    await copyLink(player, TO_SOLVE),
    await copyLink(player, TO_LEVEL),
  ];
  assert.equal(level, `${site.address}#level=letters`);
  assert.equal(solve, `${site.address}#puzzle=3x3x3&scramble=U2&twists=R+F%27`);
  const stateOf = (link) => JSON.parse(commandLine("check", link, "--json")).state;
  assert.equal(position, `${site.address}#puzzle=3x3x3&state=${stateOf(solve)}`);
  await openTab(await newVisitor(t), new URL(solve).hash.slice(1), /^3x3x3, 2 twists\.$/);
});

test("a link never replaces the game in progress", async (t) => {
  const context = await newVisitor(t);
  const player = await openTab(context, "puzzle=4x4x4&scramble=F", /0 twists/);
  await player.press("r", "u");
  await follow(player, "puzzle=2x2x2&scramble=L&twists=D");
  await player.sees(/2x2x2, 1 twist/);
  await player.hears(/Your own game is kept/);
  await player.page.reload();
  await player.sees(/2x2x2, 1 twist/);
  await player.page.close();

  const later = await openTab(context, "", /Title/);
  await later.click(CONTINUE);
  await later.sees(/4x4x4, 2 twists/);
  assert.equal((await stored(later, GAMES)).length, 1);
});

test("a bad link names its fault as text, and leaves the game as it is", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const player = await openTab(await newVisitor(t), `level=${encodeURIComponent(markup)}`, /Title/);
  await player.hears(/does not have/);
  assert.ok((await player.text("notice")).includes(markup));
  assert.equal(await player.page.locator("#notice *, #status *").count(), 0);
  await screenshot(player, "bad-link");

  await follow(player, "puzzle=3x3x3&twists=R");
  await player.sees(/1 twist/);
  for (const [fields, fault] of [
    ["puzzle=3x3x3&scramble=((R U)9999)9999", /1,000,000/],
    ["puzzle=3x3x3&state=UUU", /54 stickers/],
    ["puzzle=3x3x3&scramble=R%2", /cut short/],
    ["top", /no puzzle/],
  ]) {
    await follow(player, fields);
    await player.hears(fault);
    assert.equal(await player.text("status"), "3x3x3, 1 twist.");
  }
});

test("a finger copies a link through the menu, however quickly it taps", async (t) => {
  const player = await openTab(await newVisitor(t, PHONE), "level=letters", /0 twists/);
  for (const at of [
    [25, 25],
    [70, 308],
    [290, 390],
  ]) {
    await player.tap(at);
  }
  await player.hears(/Copied the link/);
  assert.equal(await player.page.evaluate(() => navigator.clipboard.readText()), `${site.address}#level=letters`);
});
